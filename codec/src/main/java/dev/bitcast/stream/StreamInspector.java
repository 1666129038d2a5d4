package dev.bitcast.stream;

import dev.bitcast.frame.SkippedBytes;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.GlonassBiases;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a stream and says why a rover would get no fix from it. It decodes every message, and its
 * state is bounded. One thread at a time may use it, and it needs no closing.
 */
public final class StreamInspector {
  private static final long SILENCE_MILLIS = 5000;
  private static final long IDLE_MILLIS = 8000;
  private static final int BLOCK_BYTES = 4096;
  private static final int MIN_IDLE_POSITIONS = 5;
  private static final int TEXT = 1029;

  /** Buffers from it are plain garbage. */
  private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false, true, false);

  private final Clock clock;
  private final InspectionTime time;
  private final RawBytes raw;
  private final MessageCounts counts;
  private final StationRoster stations;
  private final RecordingSurvey dates;
  private final EmbeddedChannel framer =
      new EmbeddedChannel(new RtcmFrameDecoder(), new Receiver());
  private final EmbeddedChannel epochs;
  private @Nullable GeodeticPosition rover;
  private boolean isFromCaster;
  private long waitingSince;

  private StreamInspector(Clock clock, boolean isLive) {
    this.clock = clock;
    time = new InspectionTime(isLive ? clock : null);
    raw = new RawBytes(time);
    counts = new MessageCounts(time);
    stations = new StationRoster(time);
    dates = new RecordingSurvey(clock);
    epochs = new EmbeddedChannel(EpochDecoder.live(clock).timeout(Duration.ZERO).build());
    framer.config().setAllocator(HEAP);
  }

  /**
   * Starts to watch a stream that arrives as it is sent. Its findings pass when their cause does.
   */
  public static StreamInspector live(Clock clock) {
    return new StreamInspector(clock, true);
  }

  /**
   * Starts to read a recording, which is timed by its epochs and judged as a whole.
   *
   * @param clock only places the weeks of ephemerides, which wrap
   */
  public static StreamInspector recorded(Clock clock) {
    return new StreamInspector(clock, false);
  }

  /** Says where the rover is, so that a base too far from it is found. */
  public void roverAt(GeodeticPosition position) {
    rover = Objects.requireNonNull(position, "position");
  }

  /** Says that a caster has accepted the request, so that silence may mean it awaits a position. */
  public void acceptedByCaster() {
    waitingSince = isFromCaster ? waitingSince : time.now();
    isFromCaster = true;
  }

  /** Takes a stream's next frame. It stays the caller's. */
  public void add(RtcmFrame frame) {
    add(frame.content());
  }

  /**
   * Takes a stream's next bytes, cut anywhere. Unlike frames, they also show noise and damage. The
   * buffer stays the caller's, and its indexes do not move.
   *
   * @throws IllegalStateException after {@link #finish}
   */
  public void add(ByteBuf bytes) {
    if (!framer.isOpen()) {
      throw new IllegalStateException("the stream has been finished");
    }
    for (int from = bytes.readerIndex(); from < bytes.writerIndex(); from += BLOCK_BYTES) {
      byte[] block =
          ByteBufUtil.getBytes(bytes, from, Math.min(BLOCK_BYTES, bytes.writerIndex() - from));
      raw.scan(block);
      framer.writeInbound(Unpooled.wrappedBuffer(block));
    }
  }

  /** Says that the stream has ended, so that its last bytes and its last epoch count. */
  public void finish() {
    framer.finish();
    epochs.finish();
    takeEpochs();
  }

  /** Returns what has been seen so far. */
  public StreamReport report() {
    Optional<StationChecks> main = stations.main();
    Findings findings = new Findings();
    raw.diagnose(findings);
    time.diagnose(findings);
    diagnoseSilence(findings);
    diagnoseMixture(findings);
    main.ifPresent(station -> diagnose(findings, station));
    return new InspectedStream(
        findings.seriousFirst(),
        main.map(StationChecks::isConclusive).orElse(true),
        main.stream().mapToInt(station -> station.id).findAny(),
        main.map(station -> station.position),
        main.map(station -> station.distanceTo(rover)).orElse(OptionalDouble.empty()),
        main.flatMap(station -> station.antenna),
        main.flatMap(station -> station.receiver),
        counts.list(),
        main.map(station -> station.epochs.signals()).orElse(List.of()),
        time.duration(),
        raw.bytes(),
        raw.frames(),
        raw.foreign(),
        raw.damaged(),
        time.gaps(),
        time.longestGap(),
        time.latency());
  }

  private void diagnose(Findings findings, StationChecks station) {
    stations.diagnose(findings, station, rover);
    Optional<Instant> date = dates.end().map(end -> end.toUtc(LeapSeconds.builtIn()));
    boolean isCurrent = time.latency().filter(late -> late.abs().toMinutes() == 0).isPresent();
    int leapSeconds =
        LeapSeconds.builtIn().at(isCurrent ? clock.instant() : date.orElseGet(clock::instant));
    // A set of samples has no epochs to judge, and empty messages need not tell the time.
    if (station.isStreaming() || station.epochs.signals().isEmpty()) {
      station.epochs.diagnose(findings, leapSeconds, isCurrent || date.isPresent());
    }
    if (station.observations == 0
        && (time.isLive() ? time.now() > IDLE_MILLIS : station.positions >= MIN_IDLE_POSITIONS)
        && !counts.has(type -> MessageInfo.of(type).kind() == MessageKind.SSR)) {
      findings.add(
          Finding.Kind.NO_OBSERVATIONS,
          true,
          "The base sends no observations",
          "It sends " + StationRoster.list(station.types) + ", but no MSM or legacy message.",
          "Turn on 1074, 1084, 1094 and 1124 in the base, and check its antenna.");
    }
  }

  private void diagnoseSilence(Findings findings) {
    if (raw.bytes() == 0 && !framer.isOpen()) {
      findings.add(
          Finding.Kind.NO_DATA,
          true,
          "The stream is empty",
          "It ended before its first byte.",
          "Check that the base is on and sending. If it is a network mountpoint, send it a position.");
      return;
    }
    long waited = time.now() - waitingSince;
    if (waited < SILENCE_MILLIS || counts.has(type -> type != TEXT) || raw.foreign() > 0) {
      return;
    }
    String silence = " for a rover came in " + Findings.time(waited) + ".";
    if (isFromCaster && rover == null) {
      findings.add(
          Finding.Kind.WAITING_FOR_POSITION,
          true,
          "The caster may be waiting for a position",
          "It accepted the request and was sent no position, and nothing" + silence,
          "Network and nearest-base mountpoints need one. Try --position, and have the rover send"
              + " GGA.");
    } else {
      findings.add(
          Finding.Kind.NO_DATA,
          true,
          "No data arrives",
          (isFromCaster ? "The caster was sent a position, and nothing" : "Nothing") + silence,
          "Check that the base is on and sending"
              + (isFromCaster ? ", and that a network covers the rover's place." : "."));
    }
  }

  private void diagnoseMixture(Findings findings) {
    List<Integer> legacy =
        counts.regular(type -> MessageInfo.of(type).kind() == MessageKind.LEGACY_OBSERVATIONS);
    List<Integer> msm = counts.regular(type -> MessageInfo.of(type).kind() == MessageKind.MSM);
    if (!legacy.isEmpty() && !msm.isEmpty()) {
      findings.add(
          Finding.Kind.LEGACY_AND_MSM,
          false,
          "Legacy and MSM observations are mixed",
          "Both %s and %s are sent, and some rovers fail on that."
              .formatted(StationRoster.list(legacy), StationRoster.list(msm)),
          "Send MSM only: turn the others off in the base, or use relay --drop %s."
              .formatted(StationRoster.list(legacy)));
    }
  }

  private void note(RtcmMessage message) {
    ObservationHeader header = ObservationHeader.of(message);
    if (header == null) {
      time.note(message);
    } else {
      time.note(header);
    }
    counts.note(message);
    dates.add(message);
    epochs.writeInbound(message);
    takeEpochs();
    if (header != null) {
      stations.get(header.stationId()).note(header);
    }
    // Rovers do not match the ids of the other messages, and senders are careless with them.
    if (message instanceof StationMessage named
        && (header != null
            || message instanceof StationPosition
            || message instanceof StationEquipment
            || message instanceof GlonassBiases)) {
      stations.get(named.stationId()).note(named);
    }
  }

  private void takeEpochs() {
    for (Object next = epochs.readInbound(); next != null; next = epochs.readInbound()) {
      if (next instanceof Epoch epoch) {
        stations.get(epoch.stationId()).epochs.note(epoch);
      }
    }
  }

  private final class Receiver extends SimpleChannelInboundHandler<RtcmFrame> {
    Receiver() {
      super(RtcmFrame.class);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
      raw.noteFrame();
      if (frame.type() != RtcmFrame.NO_TYPE) {
        note(RtcmMessage.decode(frame.payload()));
      }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
      if (event instanceof SkippedBytes gap) {
        raw.note(gap);
      }
    }
  }
}
