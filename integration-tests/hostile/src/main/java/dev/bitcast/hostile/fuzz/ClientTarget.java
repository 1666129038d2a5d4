package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.client.EmbeddedClient;
import dev.bitcast.client.EmbeddedClient.Outcome;
import dev.bitcast.client.EmbeddedClient.Wish;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Any reply means the same at any split, and ends in a stream, a table or a clear failure. */
final class ClientTarget implements Target {
  private static final String HTTP = "HTTP/1.1 200 OK\r\n";
  private static final String CHUNKED = "Transfer-Encoding: chunked\r\n\r\n";

  /** An exception that nobody expected would be reported as a disconnection, with other words. */
  private static final Pattern PLAIN_END =
      Pattern.compile(".*(closed the connection|ended the stream|was cut off)");

  private final EmbeddedClient client = new EmbeddedClient();

  /** The first byte chooses the request and its version. */
  @Override
  public List<byte[]> seeds() {
    String frames = Samples.stationFrames();
    return Stream.of(
            "ICY 200 OK\r\n" + frames,
            "ICY 200 OK\r\nServer: x\r\n" + CHUNKED + Bytes.chunk(frames),
            HTTP + "Content-Type: gnss/data\r\n" + CHUNKED + Bytes.chunk(frames) + "0\r\n\r\n",
            "HTTP/1.1 100 Continue\r\n\r\n" + HTTP + "\r\nICY 200 OK\r\n\r\n\0" + frames,
            "SOURCETABLE 200 OK\r\nContent-Length: 300\r\n\r\n" + Samples.TABLE,
            HTTP
                + "Content-Type: gnss/sourcetable; charset=latin1\r\n"
                + CHUNKED
                + Bytes.chunk(Samples.TABLE),
            HTTP + "Content-Type: text/html\r\n\r\n<!doctype html>",
            "HTTP/1.0 302 Found\r\nLocation: /" + EmbeddedClient.PASSWORD + "\r\n\r\n",
            "HTTP/1.1 401 Unauthorized\r\n\r\n",
            "ERROR - Bad Password " + EmbeddedClient.PASSWORD + "\r\n",
            "OK\r\n")
        .flatMap(reply -> Stream.of("0", "1", "2", "3").map(choice -> Bytes.of(choice + reply)))
        .toList();
  }

  @Override
  public void check(byte[] input) {
    if (input.length == 0) {
      return;
    }
    Wish wish = List.of(Wish.DOWNLOAD, Wish.UPLOAD, Wish.TABLE).get((input[0] & 0xFF) % 3);
    boolean version1 = (input[0] & 0xFF) % 6 >= 3;
    byte[] reply = Arrays.copyOfRange(input, 1, input.length);
    Outcome outcome = client.ask(wish, version1, List.of(reply));
    requireSame(
        outcome, client.ask(wish, version1, Bytes.split(reply)), "the split changes the result");

    String sent = Bytes.text(reply);
    require(outcome.accepted() || outcome.bytes().isEmpty(), "a refusal brings no data");
    require(
        sent.endsWith(outcome.bytes()) || sent.toLowerCase(Locale.ROOT).contains("chunked"),
        "the stream is the rest of the reply");
    requireSame(
        Frames.in(Bytes.of(outcome.bytes())).stream().map(Frames.Found::bytes).toList(),
        outcome.frames(),
        "the frames in the stream");
    if (outcome.reason() != null) {
      String problem = requireOneLine(outcome.problem());
      require(!problem.contains(EmbeddedClient.PASSWORD), "no message shows the password");
      require(
          outcome.reason() != Reason.DISCONNECTED || PLAIN_END.matcher(problem).matches(),
          "this is no fault of the client's: " + problem);
    }
  }
}
