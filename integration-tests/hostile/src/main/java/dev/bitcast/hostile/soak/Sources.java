package dev.bitcast.hostile.soak;

import dev.bitcast.hostile.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The sources of one station, one after another, each of which ends in its own way. */
final class Sources {
  static final int EPOCH_MILLIS = 100;

  final int station;

  /** It changes now and then, so that what is kept for each name would pile up. */
  volatile String mountpoint;

  private final Wire wire;
  private final Tally tally;
  private final SplittableRandom random;
  private long epoch;

  Sources(int station, Wire wire, Tally tally) {
    this.station = station;
    this.wire = wire;
    this.tally = tally;
    random = new SplittableRandom(station);
    mountpoint = "S" + station;
  }

  /** Connects and uploads for a while, until {@code end} on the nanosecond timer at most. */
  void visit(long end) throws IOException, InterruptedException {
    if (random.nextInt(3) == 0) {
      mountpoint = "S" + station + "-" + epoch;
    }
    wire.visit(random.nextBoolean(), random, socket -> upload(socket, end));
  }

  private void upload(Socket socket, long end) throws IOException, InterruptedException {
    boolean chunked = random.nextBoolean();
    String request =
        chunked
            ? "POST /%2$s HTTP/1.1\r\nTransfer-Encoding: chunked\r\n" + Wire.LOGIN + "\r\n"
            : "SOURCE %s /%s\r\n\r\n";
    OutputStream out = socket.getOutputStream();
    out.write(Bytes.of(request.formatted(Wire.PASSWORD, mountpoint)));
    if (!Wire.isAccepted(socket.getInputStream())) {
      Thread.sleep(EPOCH_MILLIS);
      return;
    }
    tally.sources.increment();
    boolean stays = random.nextInt(4) == 0;
    for (int left = 1 + random.nextInt(stays ? 300 : 10);
        left > 0 && System.nanoTime() < end;
        left--) {
      send(out, nextEpoch(), chunked);
      Thread.sleep(EPOCH_MILLIS);
    }
    // The rovers must not get the half of a frame that this ends with.
    byte[] last = nextEpoch();
    send(out, Arrays.copyOf(last, 1 + random.nextInt(last.length)), chunked);
    if (random.nextInt(4) == 0) {
      tally.stalls.increment();
      Thread.sleep(random.nextInt(4000));
    }
  }

  byte[] nextEpoch() {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (int i = 0; i < NumberedFrames.PER_EPOCH; i++) {
      frames.writeBytes(NumberedFrames.frame(station, epoch * NumberedFrames.PER_EPOCH + i));
    }
    epoch++;
    return frames.toByteArray();
  }

  private static void send(OutputStream out, byte[] bytes, boolean chunked) throws IOException {
    out.write(chunked ? Bytes.of(Bytes.chunk(Bytes.text(bytes))) : bytes);
  }
}
