package dev.bitcast.cli.inspect;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.input.InputFormat;
import dev.bitcast.cli.shared.input.UbxNotes;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.io.FrameReader;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.stream.StreamInspector;
import dev.bitcast.stream.StreamReport;
import dev.bitcast.text.Printable;
import dev.bitcast.ubx.UbxConverter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Feeds an input to an inspector in the background. Any thread may ask for the report. */
final class InspectedInput implements AutoCloseable {
  private final String in;
  private final StreamInspector inspector;
  private final CountDownLatch end = new CountDownLatch(1);
  private final InputFormat format;
  private final @Nullable UbxConverter converter;
  private final SpartnCounts spartn = new SpartnCounts();
  private @Nullable InputLink link;
  private volatile boolean isConnecting;
  private volatile String state = "";
  private volatile @Nullable RuntimeException failure;

  private InspectedInput(String in, FromOptions from) {
    this.in = in;
    Clock clock = Clock.systemUTC();
    inspector = Links.isLive(in) ? StreamInspector.live(clock) : StreamInspector.recorded(clock);
    format = from.format();
    converter =
        format == InputFormat.UBX
            ? from.converter().onEpoch(this::dateBy).onRtcm(this::inspect).build()
            : null;
  }

  /** Throws {@link IllegalArgumentException} for a bad link. */
  static InspectedInput start(
      String in, FromOptions from, LinkOptions options, @Nullable LocalDate date) {
    InspectedInput inspection = new InspectedInput(in, from);
    if (date != null) {
      inspection.inspector.date(date);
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
      Capture.read(in, format.reader(Capture.open(in, new LinkOptions())), this::addAll);
    } catch (RuntimeException e) {
      failure = e;
    } finally {
      finish();
      end.countDown();
    }
  }

  private void addAll(FrameReader reader) throws IOException {
    InputStream bytes = reader.bytes();
    byte[] block = new byte[32 << 10];
    for (int size; (size = bytes.read(block)) >= 0; ) {
      add(Unpooled.wrappedBuffer(Arrays.copyOf(block, size)));
      if (format == InputFormat.RTCM3 && reader.frameCount() == 0) {
        countSpartn(Unpooled.wrappedBuffer(block, 0, size));
      }
      if (reader.isChunkedReply() && reader.frameCount() > 0) {
        state = "an NTRIP reply, read without its chunk sizes";
      }
    }
  }

  private synchronized void add(ByteBuf bytes) {
    if (converter != null) {
      converter.add(bytes);
    } else if (format == InputFormat.SPARTN) {
      countSpartn(bytes);
    } else {
      inspector.add(bytes);
    }
  }

  private synchronized void countSpartn(ByteBuf bytes) {
    spartn.add(bytes);
  }

  private void dateBy(Epoch epoch) {
    if (!Links.isLive(in)) {
      inspector.date(epoch.time().toLocalDateTime().toLocalDate());
    }
  }

  private void inspect(RtcmMessage message) {
    inspector.add(Unpooled.wrappedBuffer(message.toFrameBytes()));
  }

  /** Returns the counts if they were asked for, or if a file without RTCM 3 proves to be SPARTN. */
  synchronized Optional<SpartnReport> spartn() {
    return Optional.of(SpartnReport.of(spartn))
        .filter(counts -> format == InputFormat.SPARTN || (hasFailed() && counts.isConvincing()));
  }

  /** Says on standard error what the report cannot, as it never saw it. */
  synchronized void noteLosses() {
    if (converter != null && (converter.frames() > 0 || !hasFailed())) {
      String prefix = "bitcast: " + Capture.name(in) + ": ";
      new UbxNotes(line -> System.err.println(Printable.line(prefix + line))).update(converter);
    }
  }

  private synchronized void finish() {
    if (converter != null) {
      converter.finish();
    }
    spartn.finish();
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
