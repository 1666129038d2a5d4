package dev.bitcast.client.internal.serial;

import static dev.bitcast.client.internal.net.Url.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.client.internal.net.PeerConnection;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * What a file of commands tells to send to a receiver, in RTKLIB's format.
 *
 * @param unsent the commands behind an {@code @}, which RTKLIB sends at its end or periodically
 */
public record CommandScript(List<Step> steps, int unsent) {
  public static final int MAX_BYTES = 256 << 10;

  private static final int DEFAULT_WAIT_MILLIS = 100;
  private static final int LONGEST_WAIT_MILLIS = 60_000;

  /** Bytes as characters of ISO-8859-1, and the wait that follows them. */
  public record Step(String bytes, Duration pause) {}

  /** Throws {@link IllegalArgumentException}, naming the line. */
  public static CommandScript parse(String text) {
    require(text.length() <= MAX_BYTES, "the commands are longer than 256 KiB");
    List<Step> steps = new ArrayList<>();
    int unsent = 0;
    int number = 0;
    boolean atStart = true;
    for (String raw : text.lines().toList()) {
      number++;
      String line = raw.replace("\uFEFF", "").replace('\u00A0', ' ').strip();
      if (line.startsWith("@")) {
        atStart = false;
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        if (atStart) {
          steps.add(step(line, number));
        } else {
          unsent++;
        }
      }
    }
    require(!steps.isEmpty(), "there is no command to send at the start");
    return new CommandScript(List.copyOf(steps), unsent);
  }

  /** Sends the commands in order, and runs {@code done} unless the connection ends first. */
  public void send(PeerConnection receiver, Runnable done) {
    send(receiver, 0, done);
  }

  private void send(PeerConnection receiver, int index, Runnable done) {
    if (receiver.isOver()) {
      return;
    }
    if (index == steps.size()) {
      receiver.unwatch();
      done.run();
      return;
    }
    Step step = steps.get(index);
    // A receiver may be silent until it has been set up, but it has to take the commands.
    receiver.watch(
        receiver.loop.times.silenceTimeout().plus(step.pause()), "no command has been taken");
    var unused =
        receiver
            .channel()
            .writeAndFlush(Unpooled.wrappedBuffer(step.bytes().getBytes(ISO_8859_1)))
            .addListener(
                sent -> {
                  if (sent.isSuccess()) {
                    var unusedTimer =
                        receiver.loop.schedule(step.pause(), () -> send(receiver, index + 1, done));
                  } else {
                    receiver.fail(sent.cause());
                  }
                });
  }

  private static Step step(String line, int number) {
    try {
      String command = line.startsWith("!") ? line.split("#", 2)[0] : line;
      require(
          command.chars().allMatch(c -> c == '\t' || (c >= ' ' && c < 0x7F)),
          "a command is plain ASCII; for other bytes write !HEX B5 62 ...");
      return line.startsWith("!") ? directive(command) : new Step(line + "\r\n", Duration.ZERO);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("line " + number + ": " + e.getMessage(), e);
    }
  }

  private static Step directive(String line) {
    List<String> words = List.of(line.strip().toUpperCase(Locale.ROOT).split("\\s+"));
    List<String> rest = words.subList(1, words.size());
    return switch (words.get(0)) {
      case "!WAIT" -> new Step("", pause(String.join(" ", rest)));
      case "!HEX" -> new Step(hex(rest), Duration.ZERO);
      case "!UBX" -> new Step(new String(UbxCommand.frame(rest), ISO_8859_1), Duration.ZERO);
      case "!BRATE" ->
          throw new IllegalArgumentException(
              "a link keeps its speed; give it as serial://PATH?baud=N");
      default -> throw new IllegalArgumentException("after ! comes WAIT, HEX or UBX");
    };
  }

  private static Duration pause(String millis) {
    require(
        millis.matches("\\d{0,5}") && Integer.parseInt("0" + millis) <= LONGEST_WAIT_MILLIS,
        "!WAIT takes milliseconds, up to " + LONGEST_WAIT_MILLIS);
    return Duration.ofMillis(millis.isEmpty() ? DEFAULT_WAIT_MILLIS : Integer.parseInt(millis));
  }

  private static String hex(List<String> words) {
    String rule = "!HEX takes bytes like B5 62 06 04";
    require(!words.isEmpty(), rule);
    StringBuilder bytes = new StringBuilder();
    for (String word : words) {
      String digits = word.replaceFirst("^0X", "");
      require(
          digits.matches("\\p{XDigit}+") && (digits.length() == 1 || digits.length() % 2 == 0),
          rule);
      bytes.append(
          new String(
              HexFormat.of().parseHex(digits.length() == 1 ? "0" + digits : digits), ISO_8859_1));
    }
    return bytes.toString();
  }
}
