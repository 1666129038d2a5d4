package dev.bitcast.stream;

import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.StationPosition;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

record InspectedStream(
    List<Finding> findings,
    boolean isConclusive,
    OptionalInt stationId,
    Optional<StationPosition> position,
    OptionalDouble distance,
    OptionalDouble positionError,
    Optional<String> antenna,
    Optional<String> receiver,
    List<StreamReport.MessageCount> messages,
    List<Observation> signals,
    Set<Observation> withHiddenPhase,
    Optional<Duration> duration,
    long bytes,
    long frames,
    long foreignBytes,
    long crcFailures,
    long gaps,
    Duration longestGap,
    Optional<Duration> latency)
    implements StreamReport {
  @Override
  public boolean hasPhase(Observation signal) {
    return signal.phase().isPresent() || withHiddenPhase.contains(signal);
  }

  @Override
  public OptionalDouble bitrate() {
    return duration.stream().mapToDouble(time -> 8000.0 * bytes / time.toMillis()).findAny();
  }
}
