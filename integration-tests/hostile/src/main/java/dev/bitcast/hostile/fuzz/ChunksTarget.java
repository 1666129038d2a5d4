package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.Samples;
import dev.bitcast.ntrip.ChunkedBodyDecoder;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/** Any body reads the same at any split, and any data comes back out of its chunks. */
final class ChunksTarget implements Target {
  /** The data, and each event or error with the amount of data in front of it. */
  private record Body(String data, List<String> events) {}

  @Override
  public List<byte[]> seeds() {
    return Bytes.each(
        Bytes.chunk(Samples.stationFrames()) + Bytes.chunk("abc") + "0\r\nTrailer: x\r\n\r\n",
        "\r\n00A ;name=value\n0123456789\n\r\n1\r\nx\r\n",
        "1;" + "x".repeat(250) + "\r\nx\r\n1000000\r\nxyz",
        Samples.stationFrames());
  }

  @Override
  public void check(byte[] input) {
    List<byte[]> pieces = Bytes.split(input);
    Body body = decode(List.of(input));
    requireSame(body, decode(pieces), "the split changes the result");
    require(body.events().size() <= 1, "nothing follows an end, an error or NOT_CHUNKED");
    if (body.events().contains("NOT_CHUNKED at 0")) {
      requireSame(Bytes.text(input), body.data(), "a body without chunks");
    }

    String chunked = pieces.stream().map(Bytes::text).map(Bytes::chunk).collect(joining());
    requireSame(
        new Body(Bytes.text(input), List.of("END at " + input.length)),
        decode(Bytes.split(Bytes.of(chunked + "0\r\n\r\n"))),
        "the input, sent in chunks");
  }

  private static Body decode(List<byte[]> pieces) {
    StringBuilder data = new StringBuilder();
    List<String> events = new ArrayList<>();
    Pipelines.run(
        pieces,
        pipeline -> pipeline.addLast(new ChunkedBodyDecoder()),
        result -> {
          if (result instanceof ByteBuf bytes) {
            data.append(bytes.toString(ISO_8859_1));
          } else {
            events.add(result + " at " + data.length());
          }
        });
    return new Body(data.toString(), events);
  }
}
