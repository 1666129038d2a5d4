package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What one stream loses in the repairs unasked, and what was asked for and has not come. */
public final class RepairLosses {
  /** A number, or a range of them, as it was given to {@code keep}. */
  public record Kept(int first, int last) {
    @Override
    public String toString() {
      return first == last ? Integer.toString(first) : first + "-" + last;
    }
  }

  private final RepairSettings settings;
  private final List<Kept> kept;

  /** About values that may have been mistyped. */
  private final List<String> doubts;

  private final BitSet cameTypes = new BitSet();
  private final Set<Constellation> cameSystems = EnumSet.noneOf(Constellation.class);
  private final Map<String, Long> counts = new TreeMap<>();
  private boolean hasDroppedChannels;
  private boolean hasPassedChannels;
  private boolean lacksDate;

  public RepairLosses(RepairSettings settings, List<Kept> kept, List<String> doubts) {
    this.doubts = doubts;
    this.settings = settings;
    this.kept = kept;
  }

  void came(RtcmFrame frame) {
    if (frame.type() != RtcmFrame.NO_TYPE) {
      cameTypes.set(frame.type());
      cameTypes.set(settings.typeAfter(frame.type()));
      Constellation system = Selection.constellation(frame);
      if (system != null) {
        cameSystems.add(system);
      }
    }
  }

  void passed(RtcmFrame frame) {
    MessageInfo info = MessageInfo.of(frame.type());
    hasPassedChannels |=
        info.constellation() == Constellation.GLONASS
            && (info.kind() == MessageKind.EPHEMERIS
                || info.kind() == MessageKind.LEGACY_OBSERVATIONS);
    // What the repairs add has come too.
    if (frame.type() != RtcmFrame.NO_TYPE) {
      cameTypes.set(frame.type());
    }
  }

  void droppedChannels() {
    hasDroppedChannels = true;
  }

  void lacksDate(boolean lacks) {
    lacksDate = lacks;
  }

  /** Counts under one of a few fixed texts. */
  void add(String text, long count) {
    if (count > 0) {
      counts.merge(text, count, Long::sum);
    }
  }

  /** Returns sentences that start with a repair's name, each with its count or 0. */
  public Map<String, Long> warnings() {
    Map<String, Long> warnings = new LinkedHashMap<>();
    doubts.forEach(doubt -> warnings.put(doubt, 0L));
    for (Kept range : kept) {
      if (!cameTypes.isEmpty() && cameTypes.get(range.first, range.last + 1).isEmpty()) {
        warnings.put("keep names " + range + ", which has not come" + otherLevels(range), 0L);
      }
    }
    for (Constellation system : new TreeSet<>(settings.selection().kept())) {
      if (!cameTypes.isEmpty() && !cameSystems.contains(system)) {
        warnings.put("keep names " + ConstellationNames.title(system) + ", which has not come", 0L);
      }
    }
    if (hasDroppedChannels && !hasPassedChannels) {
      warnings.put(
          "msm4 takes away the only source of the GLONASS frequency channels, so software that does"
              + " not track GLONASS itself cannot use its phases; pass 1020 too",
          0L);
    }
    if (lacksDate) {
      warnings.put(
          "add has no date for 1013: the observations are not of the present, and no ephemeris"
              + " tells their week",
          0L);
    }
    warnings.putAll(counts);
    return warnings;
  }

  private String otherLevels(Kept range) {
    MessageInfo wanted = MessageInfo.of(range.first);
    IntStream alike =
        cameTypes.stream()
            .filter(type -> wanted.kind() != MessageKind.UNKNOWN)
            .filter(type -> MessageInfo.of(type).constellation() == wanted.constellation())
            .filter(
                type ->
                    wanted.isObservation()
                        ? MessageInfo.of(type).isObservation()
                        : wanted.kind() == MessageKind.STATION_POSITION
                            && MessageInfo.of(type).kind() == wanted.kind());
    List<String> names = alike.mapToObj(Integer::toString).toList();
    return names.isEmpty() ? "" : "; the stream has " + String.join(",", names);
  }
}
