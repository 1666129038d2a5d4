package dev.bitcast.hostile.soak;

import static dev.bitcast.hostile.Checks.require;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.soak.NumberedFrames.Check;
import io.netty.buffer.ByteBufUtil;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.SplittableRandom;

/** Rovers that come one after another, and check every byte that they get. */
final class Rovers {

  private static final int BRIEF_MILLIS = 1500;

  /** Enough to fill the socket buffers, lose epochs, and at times be closed as too slow. */
  private static final int STALL_MILLIS = 18_000;

  private final Wire wire;
  private final List<Sources> stations;
  private final Tally tally;
  private final SplittableRandom random;

  Rovers(int seed, Wire wire, List<Sources> stations, Tally tally) {
    this.wire = wire;
    this.stations = stations;
    this.tally = tally;
    random = new SplittableRandom(seed);
  }

  /** Makes one connection, and ends it soon after {@code end} on the nanosecond timer at most. */
  void visit(long end) throws IOException, InterruptedException {
    Sources station = stations.get(random.nextInt(stations.size()));
    boolean secure = random.nextBoolean();
    Check check = new Check(station.station, true, tally.frames(secure));
    if (random.nextInt(10) == 0) {
      visitAsLink(wire.link(station.mountpoint, secure), check);
    } else if (secure && random.nextInt(4) == 0) {
      wire.breakHandshake(random);
    } else {
      wire.visit(secure, random, socket -> download(socket, station, check, end));
    }
  }

  private void download(Socket socket, Sources station, Check check, long end)
      throws IOException, InterruptedException {
    boolean chunked = random.nextBoolean();
    String request =
        ("GET /" + (random.nextInt(20) == 0 ? "" : station.mountpoint) + " HTTP/1.1\r\n")
            + (chunked ? "Ntrip-Version: Ntrip/2.0\r\n" : "")
            + (Wire.LOGIN + "\r\n");
    boolean breaksOff = random.nextInt(20) == 0;
    socket.getOutputStream().write(Bytes.of(request), 0, breaksOff ? 9 : request.length());
    InputStream in = new BufferedInputStream(socket.getInputStream(), 1024);
    if (!breaksOff && !request.startsWith("GET / ") && Wire.isAccepted(in)) {
      tally.rovers.increment();
      if (random.nextInt(25) == 0) {
        tally.stalls.increment();
        Thread.sleep(
            Math.min(
                random.nextInt(STALL_MILLIS), Math.max(0, end - System.nanoTime()) / 1_000_000));
      }
      socket.setSoTimeout(BRIEF_MILLIS);
      read(in, chunked, check);
    } else {
      Thread.sleep(Sources.EPOCH_MILLIS);
    }
  }

  private void read(InputStream in, boolean chunked, Check check) throws IOException {
    long end = System.nanoTime() + MILLISECONDS.toNanos(random.nextInt(BRIEF_MILLIS));
    try {
      while (System.nanoTime() < end) {
        int size = chunked ? Integer.parseInt(Wire.line(in), 16) : Math.max(1, in.available());
        byte[] data = in.readNBytes(size);
        check.add(data);
        if (data.length == 0) {
          throw new EOFException();
        }
        require(!chunked || Wire.line(in).isEmpty(), "a chunk ends where its size says");
      }
    } catch (SocketTimeoutException sourceIsAway) {
      // That ends the visit as well.
    }
  }

  /** A link with threads of its own, which must end with it. */
  private void visitAsLink(LinkBuilder builder, Check check) throws InterruptedException {
    try (InputLink link = builder.buildInput()) {
      link.frames().listen(frame -> check.add(ByteBufUtil.getBytes(frame.content())));
      link.start();
      Thread.sleep(random.nextInt(BRIEF_MILLIS));
      tally.rovers.add(link.counters().connections());
    }
  }
}
