package dev.bitcast.cli.inspect;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.stream.StreamInspector;
import dev.bitcast.stream.StreamReport;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Feeds an input to an inspector in the background. Any thread may ask for the report. */
final class InspectedInput implements AutoCloseable {
  private final String in;
  private final StreamInspector inspector;
  private final CountDownLatch end = new CountDownLatch(1);
  private @Nullable InputLink link;
  private volatile boolean isConnecting;
  private volatile String state = "";
  private volatile @Nullable RuntimeException failure;

  private InspectedInput(String in) {
    this.in = in;
    Clock clock = Clock.systemUTC();
    inspector = Links.isLive(in) ? StreamInspector.live(clock) : StreamInspector.recorded(clock);
  }

  /** Throws {@link IllegalArgumentException} for a bad link. */
  static InspectedInput start(String in, LinkOptions options, @Nullable LocalDate date) {
    InspectedInput inspection = new InspectedInput(in);
    if (date != null) {
      inspection.inspector.recordedOn(date);
    }
    options.position().ifPresent(inspection.inspector::roverAt);
    if (Links.isLive(in)) {
      inspection.connect(options);
    } else {
      Thread reader = new Thread(inspection::read, "reader");
      reader.setDaemon(true);
      reader.start();
    }
    return inspection;
  }

  private void connect(LinkOptions options) {
    isConnecting = true;
    link = LinkOptions.forRecording(options.input(in)).listener(new Events()).buildInput();
    link.bytes().listen(piece -> add(Unpooled.wrappedBuffer(piece)));
    link.start();
  }

  private void read() {
    try {
      Capture.read(in, RtcmReader.open(Capture.open(in, new LinkOptions())), this::addAll);
    } catch (RuntimeException e) {
      failure = e;
    } finally {
      finish();
      end.countDown();
    }
  }

  private void addAll(RtcmReader reader) throws IOException {
    InputStream bytes = reader.bytes();
    byte[] block = new byte[32 << 10];
    for (int size; (size = bytes.read(block)) >= 0; ) {
      add(Unpooled.wrappedBuffer(Arrays.copyOf(block, size)));
      if (reader.isChunkedReply() && reader.frameCount() > 0) {
        state = "an NTRIP reply, read without its chunk sizes";
      }
    }
  }

  private synchronized void add(ByteBuf bytes) {
    inspector.add(bytes);
  }

  private synchronized void finish() {
    inspector.finish();
  }

  private synchronized void accepted() {
    inspector.acceptedByCaster();
  }

  synchronized StreamReport report() {
    return inspector.report();
  }

  /** Returns the input's name, and what there is to say of its state. */
  String title() {
    return Capture.name(in) + (state.isEmpty() ? "" : " (" + state + ")");
  }

  /** Returns whether the link has yet to connect for the first time, or fail. */
  boolean isConnecting() {
    return isConnecting;
  }

  boolean awaitEnd(Duration limit) {
    try {
      return end.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  void throwFailure() {
    RuntimeException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
    }
  }

  /** A link that has never connected is a failure. What happens after that is for the report. */
  private final class Events implements LinkListener {
    @Override
    public void stateChanged(Link changed, LinkState next) {
      if (next == LinkState.CONNECTED) {
        if (Links.isCaster(in)) {
          accepted();
        }
        state = "";
        isConnecting = false;
      } else if (next == LinkState.LISTENING) {
        state = "listening on port " + changed.listenAddress().orElseThrow().getPort();
        isConnecting = false;
      }
    }

    @Override
    public void failed(Link failed, LinkException cause, Duration retryIn) {
      if (isConnecting) {
        failure = new Failure(String.valueOf(cause.getMessage()));
        end.countDown();
      } else if (cause.reason() != Reason.NO_POSITION) {
        state = String.valueOf(cause.getMessage()).replace(failed + ": ", "");
      }
    }
  }
}
