package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.DopplerSignCheck;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.rtcm.GlonassBiases;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.repair.MsmShape;
import io.netty.buffer.ByteBuf;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Takes a stream to all the checks. Its state is bounded, and one thread uses it. */
public final class StreamChecks {
  public final InspectionTime time;
  public final ByteChecks bytes;
  public final MessageCounts counts;
  public final StationRoster stations;

  private final Clock clock;
  private final LeapSeconds leapSeconds;
  private final long sampleMillis;
  private final RecordingSurvey dates;
  private final EpochAssembler epochs;
  private final Orbits orbits = new Orbits();
  private final DopplerSignCheck doppler = new DopplerSignCheck();
  private final Set<Constellation> onceFlipped = EnumSet.noneOf(Constellation.class);
  private boolean isFinished;

  /** Decodes a constellation's observations once in {@code sampleMillis}, or for 0 all of them. */
  public StreamChecks(Clock clock, LeapSeconds leapSeconds, boolean isLive, long sampleMillis) {
    this.clock = clock;
    this.leapSeconds = leapSeconds;
    this.sampleMillis = sampleMillis;
    time = new InspectionTime(isLive ? clock : null, leapSeconds);
    bytes = new ByteChecks(time, this::note);
    counts = new MessageCounts(time);
    stations = new StationRoster(time, this::newStation);
    dates = new RecordingSurvey(clock);
    epochs =
        EpochDecoder.live(clock)
            .leapSeconds(leapSeconds)
            .timeout(Duration.ZERO)
            .assembler(this::note);
  }

  private StationChecks newStation(int id) {
    return new StationChecks(
        id,
        time,
        new EpochChecks(time.isLive(), leapSeconds.at(clock.instant())),
        // The message with the end flag may not be among the samples.
        new SkyChecks(time, sampleMillis, sampleMillis > 0 ? epochs::flush : () -> {}),
        new PositionCheck(time, orbits));
  }

  public void add(ByteBuf buffer) {
    requireOpen();
    bytes.add(buffer);
  }

  public void add(RtcmFrame frame) {
    requireOpen();
    bytes.add(frame);
  }

  private void requireOpen() {
    if (isFinished) {
      throw new IllegalStateException("the stream has been finished");
    }
  }

  /** Must be called before the checks are read. */
  public void catchUp() {
    if (!isFinished) {
      bytes.catchUp();
    }
  }

  public void finish() {
    if (!isFinished) {
      isFinished = true;
      bytes.end();
      epochs.flush();
      stations.all().forEach(StationChecks::finish);
    }
  }

  public boolean isFinished() {
    return isFinished;
  }

  private void note(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    if (header != null) {
      note(frame, header);
    } else if (frame.type() != RtcmFrame.NO_TYPE) {
      note(RtcmMessage.decode(frame.payload()));
    }
  }

  private void note(RtcmFrame frame, ObservationHeader sent) {
    boolean isMsm = MessageInfo.of(sent.type()).kind() == MessageKind.MSM;
    MsmShape shape = MsmShape.of(frame);
    boolean isMalformed = isMsm && shape == null;
    // The time of an MSM without signals may be anything, though it names satellites.
    ObservationHeader header =
        isMalformed || (shape != null && shape.cells() == 0) ? untimed(sent) : sent;
    time.note(header);
    StationChecks station = stations.get(header.stationId());
    boolean isSampled = station.note(header);
    RtcmMessage message =
        isSampled || isMalformed || sampleMillis == 0 ? RtcmMessage.decode(frame.payload()) : null;
    counts.note(header.type(), message);
    if (message != null) {
      if (isSampled) {
        station.sky.read(header.system(), message);
      }
      dates.add(message);
      epochs.add(message);
    }
  }

  private static ObservationHeader untimed(ObservationHeader header) {
    return new ObservationHeader(
        header.type(),
        header.stationId(),
        header.system(),
        header.millis(),
        header.hasSatellites(),
        false,
        header.endsEpoch());
  }

  private void note(RtcmMessage message) {
    time.note(message);
    counts.note(message.type(), message);
    dates.add(message);
    epochs.add(message);
    if (message instanceof KeplerEphemeris ephemeris) {
      orbits.note(ephemeris);
    }
    // Rovers do not match the ids of the other messages, and senders are careless with them.
    if (message instanceof StationMessage named
        && (message instanceof StationPosition
            || message instanceof StationEquipment
            || message instanceof GlonassBiases)) {
      stations.get(named.stationId()).note(message);
    }
  }

  private void note(Epoch epoch) {
    stations.get(epoch.stationId()).sky.note(epoch);
    doppler.add(epoch);
    if (!time.isLive()) {
      onceFlipped.addAll(doppler.flipped());
    }
  }

  /** Returns the constellations whose Doppler has the wrong sign now, or ever in a recording. */
  public Set<Constellation> flippedDoppler() {
    return time.isLive() ? doppler.flipped() : onceFlipped;
  }

  /** Returns the time of the latest epoch, if the clock or the stream's messages tell its week. */
  public Optional<Instant> date() {
    boolean isCurrent = time.latency().filter(late -> late.abs().toMinutes() == 0).isPresent();
    return isCurrent
        ? Optional.of(clock.instant())
        : dates.end().map(end -> end.toUtc(leapSeconds));
  }
}
