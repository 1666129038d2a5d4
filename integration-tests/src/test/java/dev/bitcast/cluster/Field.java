package dev.bitcast.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.command.Serve;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A base that sends numbered frames, and a rover on each caster. One whose connection fails goes to
 * the next caster, as it would behind a balancer.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A task that dies shows as missing data.
final class Field implements AutoCloseable {
  private static final int FRAME_BYTES = frame(0).length;

  /** The number of the last frame that the base has begun. */
  final AtomicInteger sent = new AtomicInteger();

  final List<Rover> rovers = new ArrayList<>();
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(4);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<Serve> casters;
  private final String mountpoint;
  private int baseCaster;
  private Socket base;

  Field(List<Serve> casters, String mountpoint) {
    this.casters = casters;
    this.mountpoint = mountpoint;
    threads.scheduleWithFixedDelay(this::send, 0, 50, MILLISECONDS);
    for (int i = 0; i < casters.size(); i++) {
      Rover rover = new Rover(i);
      rovers.add(rover);
      threads.scheduleWithFixedDelay(rover::read, 0, 50, MILLISECONDS);
    }
  }

  static Socket upload(Serve caster, String mountpoint) throws IOException {
    return open(caster, "SOURCE secret /" + mountpoint);
  }

  static Socket download(Serve caster, String mountpoint) throws IOException {
    return open(caster, "GET /" + mountpoint + " HTTP/1.0\r\nUser-Agent: NTRIP test");
  }

  private static Socket open(Serve caster, String request) throws IOException {
    Socket socket = caster.send(request + "\r\n\r\n");
    String reply = new String(socket.getInputStream().readNBytes(Serve.ICY.length()), US_ASCII);
    if (!reply.equals(Serve.ICY)) {
      socket.close();
      throw new IOException("refused: " + reply);
    }
    return socket;
  }

  /** Each write ends in the middle of a frame, which is where a break would do harm. */
  private void send() {
    try {
      if (base == null) {
        base = upload(casters.get(baseCaster), mountpoint);
        sockets.add(base);
      } else {
        base.getOutputStream().write(frame(sent.get()), 100, FRAME_BYTES - 100);
      }
      base.getOutputStream().write(frame(sent.incrementAndGet()), 0, 100);
    } catch (IOException e) {
      base = null;
      baseCaster = (baseCaster + 1) % casters.size();
    }
  }

  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private static byte[] frame(int number) {
    RtcmFrame frame =
        RtcmFrame.of(ByteBuffer.allocate(200).putShort((short) (4095 << 4)).putInt(number).array());
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    frame.release();
    return bytes;
  }

  final class Rover {
    /** The numbers of its frames, with -1 for bytes that are not a whole frame as it was sent. */
    final List<Integer> numbers = new CopyOnWriteArrayList<>();

    final AtomicInteger connections = new AtomicInteger();
    private int caster;

    Rover(int caster) {
      this.caster = caster;
    }

    boolean hasFrameAfter(int number) {
      return !numbers.isEmpty() && numbers.get(numbers.size() - 1) > number;
    }

    private void read() {
      try (Socket socket = download(casters.get(caster), mountpoint)) {
        sockets.add(socket);
        connections.incrementAndGet();
        byte[] bytes = socket.getInputStream().readNBytes(FRAME_BYTES);
        while (bytes.length > 0) {
          int number = bytes.length == FRAME_BYTES ? ByteBuffer.wrap(bytes).getInt(5) : -1;
          numbers.add(Arrays.equals(bytes, frame(number)) ? number : -1);
          bytes = socket.getInputStream().readNBytes(FRAME_BYTES);
        }
      } catch (ConnectException dead) {
        caster = (caster + 1) % casters.size();
      } catch (IOException refusedOrBroken) {
        // It tries again, and the count of its connections tells.
      }
    }
  }
}
