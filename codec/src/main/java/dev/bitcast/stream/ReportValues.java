package dev.bitcast.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.Observation;
import dev.bitcast.text.internal.EnumNames;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A report as the keys and values of its JSON form, in metres, seconds and degrees. */
final class ReportValues {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  private ReportValues() {}

  static Map<String, @Nullable Object> of(StreamReport report) {
    Optional<GeodeticPosition> place = report.position().map(GeodeticPosition::of);
    return new ReportValues()
        .put("stationId", report.stationId().stream().boxed().findAny())
        .put("latitude", place.map(GeodeticPosition::latitude))
        .put("longitude", place.map(GeodeticPosition::longitude))
        .put("height", place.map(GeodeticPosition::height))
        .put("ecef", report.position().map(at -> List.of(at.ecefX(), at.ecefY(), at.ecefZ())))
        .put("distance", boxed(report.distance()))
        .put("positionError", boxed(report.positionError()).map(Math::round))
        .put("antenna", report.antenna())
        .put("receiver", report.receiver())
        .put("duration", report.duration().map(ReportValues::seconds))
        .put("bytes", report.bytes())
        .put("frames", report.frames())
        .put("bitrate", boxed(report.bitrate()).map(Math::round))
        .put("gaps", report.gaps())
        .put("longestGap", seconds(report.longestGap()))
        .put("crcFailures", report.crcFailures())
        .put("foreignBytes", report.foreignBytes())
        .put("latency", report.latency().map(ReportValues::seconds))
        .put("messages", report.messages().stream().map(ReportValues::of).toList())
        .put("signals", report.signals().stream().map(signal -> of(report, signal)).toList())
        .put("conclusive", report.isConclusive())
        .put("findings", report.findings().stream().map(ReportValues::of).toList())
        .toMap();
  }

  private static Map<String, @Nullable Object> of(StreamReport.MessageCount message) {
    return new ReportValues()
        .put("type", message.type())
        .put("name", message.name())
        .put("count", message.count())
        .put("malformed", message.malformed())
        .put("period", message.period().map(ReportValues::seconds))
        .toMap();
  }

  private static Map<String, @Nullable Object> of(StreamReport report, Observation signal) {
    return new ReportValues()
        .put("constellation", signal.constellation().name())
        .put("satellite", signal.satellite())
        .put("code", signal.code())
        .put("cn0", boxed(signal.cn0()))
        .put("hasPhase", report.hasPhase(signal))
        .put("lockTime", boxed(signal.lockTime()))
        .toMap();
  }

  private static Map<String, @Nullable Object> of(Finding finding) {
    return new ReportValues()
        .put("kind", EnumNames.withHyphens(finding.kind()))
        .put("serious", finding.serious())
        .put("summary", finding.summary())
        .put("evidence", finding.evidence())
        .put("remedy", finding.remedy())
        .toMap();
  }

  private ReportValues put(String key, Object value) {
    values.put(key, value instanceof Optional<?> optional ? optional.orElse(null) : value);
    return this;
  }

  private Map<String, @Nullable Object> toMap() {
    return Collections.<String, @Nullable Object>unmodifiableMap(values);
  }

  private static Optional<Double> boxed(OptionalDouble value) {
    return value.stream().boxed().findAny();
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1000.0;
  }
}
