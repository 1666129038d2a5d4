package dev.bitcast.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.stream.internal.inspect.MessageCounts;
import dev.bitcast.stream.internal.inspect.PositionCheck;
import dev.bitcast.stream.internal.inspect.StationChecks;
import dev.bitcast.stream.internal.inspect.StreamChecks;
import io.netty.buffer.ByteBuf;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a stream and says why a rover would get no fix from it. Its state is bounded. One thread
 * at a time may use it, and it needs no closing.
 *
 * <pre>{@code
 * StreamInspector inspector = StreamInspector.live(Clock.systemUTC());
 * inspector.add(bytes);
 * inspector.findings().forEach(finding -> System.out.println(finding.summary()));
 * }</pre>
 */
public final class StreamInspector {
  private static final long SAMPLE_MILLIS = 2000;

  private final Clock clock;
  private final LeapSeconds leapSeconds;
  private final StreamChecks checks;
  private @Nullable GeodeticPosition rover;
  private @Nullable Instant givenDate;
  private boolean isFromCaster;
  private long waitingSince;

  private StreamInspector(Clock clock, LeapSeconds leapSeconds, boolean isLive, long sampleMillis) {
    this.clock = Objects.requireNonNull(clock, "clock");
    this.leapSeconds = Objects.requireNonNull(leapSeconds, "leapSeconds");
    checks = new StreamChecks(clock, leapSeconds, isLive, sampleMillis);
  }

  /**
   * Starts to watch a stream that arrives as it is sent. Its findings pass when their cause does.
   */
  public static StreamInspector live(Clock clock) {
    return live(clock, LeapSeconds.builtIn());
  }

  /** Like {@link #live(Clock)}, with another table of leap seconds. */
  public static StreamInspector live(Clock clock, LeapSeconds leapSeconds) {
    return new StreamInspector(clock, leapSeconds, true, 0);
  }

  /**
   * Like {@link #live(Clock)}, for watching many streams. It reads the header of every observation,
   * but decodes each constellation only once in two seconds. So a finding may come that much later,
   * and of malformed legacy observations only those among the samples are counted.
   */
  public static StreamInspector sampling(Clock clock) {
    return sampling(clock, LeapSeconds.builtIn());
  }

  /** Like {@link #sampling(Clock)}, with another table of leap seconds. */
  public static StreamInspector sampling(Clock clock, LeapSeconds leapSeconds) {
    return new StreamInspector(clock, leapSeconds, true, SAMPLE_MILLIS);
  }

  /**
   * Starts to read a recording, which is timed by its epochs and judged as a whole.
   *
   * @param clock only places the weeks of ephemerides, which wrap
   */
  public static StreamInspector recorded(Clock clock) {
    return recorded(clock, LeapSeconds.builtIn());
  }

  /** Like {@link #recorded(Clock)}, with another table of leap seconds. */
  public static StreamInspector recorded(Clock clock, LeapSeconds leapSeconds) {
    return new StreamInspector(clock, leapSeconds, false, 0);
  }

  /** Gives a day near the recording, so that GLONASS is held to that day's leap seconds. */
  public void date(LocalDate day) {
    givenDate = day.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC);
  }

  /** Says where the rover is, so that a base too far from it is found. */
  public void roverAt(GeodeticPosition position) {
    rover = Objects.requireNonNull(position, "position");
  }

  /** Says that a caster has accepted the request, so that silence may mean it awaits a position. */
  public void acceptedByCaster() {
    waitingSince = isFromCaster ? waitingSince : checks.time.now();
    isFromCaster = true;
  }

  /** Takes a stream's next frame. It stays the caller's. */
  public void add(RtcmFrame frame) {
    checks.add(frame);
  }

  /**
   * Takes a stream's next bytes, cut anywhere. Unlike frames, they also show noise and damage. The
   * buffer stays the caller's, and its indexes do not move.
   *
   * @throws IllegalStateException after {@link #finish}
   */
  public void add(ByteBuf bytes) {
    checks.add(bytes);
  }

  /** Says that the stream has ended, so that its last bytes and its last epoch count. */
  public void finish() {
    checks.finish();
  }

  /** Returns {@link StreamReport#position} without the cost of a report. */
  public Optional<StationPosition> position() {
    return checks.stations.main().flatMap(StationChecks::position);
  }

  /** Returns {@link StreamReport#findings} without the cost of a report. */
  public List<Finding> findings() {
    checks.catchUp();
    Findings findings = new Findings();
    TrafficFindings traffic = new TrafficFindings(checks, findings);
    traffic.addAll(checks.time.now() - waitingSince, isFromCaster, rover != null);
    checks.stations.main().ifPresent(station -> addFindings(station, findings));
    traffic.mostlyForeign();
    return findings.seriousFirst();
  }

  private void addFindings(StationChecks station, Findings findings) {
    new StationFindings(checks, station, findings).addAll(rover);
    EpochFindings epochs = new EpochFindings(checks, station, findings);
    epochs.legacyAmongMsm();
    SkyFindings sky = new SkyFindings(station.sky, checks.isFinished(), findings);
    // A set of samples has no epochs to judge, and empty messages need not tell the time.
    if (station.isStreaming() || station.sky.signals().isEmpty()) {
      Optional<Instant> date = Optional.ofNullable(givenDate).or(checks::date);
      epochs.addAll(leapSeconds.at(date.orElseGet(clock::instant)), date.isPresent());
      sky.addAll(checks.flippedDoppler());
    } else if (station.sky.unusable.isInAllOfFew()) {
      sky.addWhatIsNotSent();
    }
  }

  /** Returns what has been seen so far. */
  public StreamReport report() {
    List<Finding> findings = findings();
    Optional<StationChecks> main = checks.stations.main();
    List<Observation> signals = main.map(station -> station.sky.signals()).orElse(List.of());
    return new InspectedStream(
        findings,
        main.map(StationChecks::isConclusive).orElse(true),
        main.stream().mapToInt(station -> station.id).findAny(),
        position(),
        main.map(station -> station.distanceTo(rover)).orElse(OptionalDouble.empty()),
        main.flatMap(station -> station.positionCheck.latest()).stream()
            .mapToDouble(PositionCheck.Result::metres)
            .findAny(),
        main.flatMap(StationChecks::antenna),
        main.flatMap(StationChecks::receiver),
        checks.counts.all().stream().map(StreamInspector::messageCount).toList(),
        signals,
        signals.stream()
            .filter(signal -> main.orElseThrow().sky.hidesPhase(signal))
            .collect(Collectors.toUnmodifiableSet()),
        checks.time.duration(),
        checks.bytes.bytes(),
        checks.bytes.frames(),
        checks.bytes.foreign(),
        checks.bytes.damaged(),
        checks.time.gaps(),
        checks.time.longestGap(),
        checks.time.latency());
  }

  private static StreamReport.MessageCount messageCount(MessageCounts.TypeCount row) {
    return new StreamReport.MessageCount(
        row.type,
        row.info().name(),
        row.count(),
        row.malformed(),
        Optional.of(Duration.ofMillis(row.period())).filter(period -> !period.isZero()));
  }
}
