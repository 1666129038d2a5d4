package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.client.internal.serial.CommandScript;
import dev.bitcast.ntrip.internal.SmallFiles;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Commands that set up a receiver, in the format of RTKLIB's command files. It is immutable.
 *
 * <pre>{@code
 * ReceiverCommands raw = ReceiverCommands.parse("!UBX CFG-MSG 2 21 0 0 0 1 0 0\n!WAIT 200");
 * InputLink base = Link.builder("serial:///dev/ttyACM0").commands(raw).buildInput();
 * }</pre>
 *
 * <p>A line is sent as it is, with CR LF, unless it starts with {@code #} for a comment, {@code
 * !WAIT} and milliseconds, {@code !HEX} and bytes, or {@code !UBX} and a u-blox configuration
 * message. A line that starts with {@code @} ends the commands.
 */
public final class ReceiverCommands {
  final CommandScript script;

  private ReceiverCommands(CommandScript script) {
    this.script = script;
  }

  /**
   * Reads commands from text.
   *
   * @throws IllegalArgumentException naming the line that is wrong
   */
  public static ReceiverCommands parse(String text) {
    return new ReceiverCommands(CommandScript.parse(text));
  }

  /**
   * Reads commands from a file in UTF-8 or UTF-16.
   *
   * @throws IOException naming the file, and the line if one is wrong
   */
  public static ReceiverCommands read(Path file) throws IOException {
    byte[] bytes = SmallFiles.read(file, CommandScript.MAX_BYTES);
    try {
      return parse(new String(bytes, SmallFiles.isUtf16(bytes) ? UTF_16 : UTF_8));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Returns how many commands stand behind an {@code @}, and are therefore never sent. */
  public int unsent() {
    return script.unsent();
  }
}
