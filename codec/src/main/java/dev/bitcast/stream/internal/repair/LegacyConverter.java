package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.ConstellationNames;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.queue.FrameEdits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Replaces MSM by 1004 and 1012. It gathers an epoch first, as a constellation may come in several
 * messages. The filter before it sees to it that each epoch has its end flag.
 */
final class LegacyConverter implements Consumer<RtcmFrame> {
  private static final int MAX_WRITERS = 64;
  private static final int MAX_HELD_MESSAGES = 64;

  private record Source(int stationId, Constellation system) {}

  /** What one constellation has sent in the open epoch. */
  private record Part(long millis, List<Msm> msm, List<LegacyObservations> legacy) {}

  private final RepairLosses losses;
  private final Consumer<RtcmFrame> next;
  private final Map<Source, LegacyWriter> writers = new RecentMap<>(MAX_WRITERS);
  private final Map<Constellation, Part> open = new EnumMap<>(Constellation.class);

  /** By slot, for the stations that are yet to come too. */
  private final Map<Integer, GlonassEphemeris> ephemerides = new RecentMap<>(Long.SIZE);

  private int stationId;
  private int heldMessages;

  LegacyConverter(RepairLosses losses, Consumer<RtcmFrame> next) {
    this.losses = losses;
    this.next = next;
  }

  static int typeAfter(int type) {
    MessageInfo info = MessageInfo.of(type);
    return info.kind() == MessageKind.MSM && isCarried(info.constellation())
        ? LegacyWriter.type(Objects.requireNonNull(info.constellation()))
        : type;
  }

  private static boolean isCarried(@Nullable Constellation system) {
    return system == Constellation.GPS || system == Constellation.GLONASS;
  }

  /** Sees every frame of the input, as the channels are needed also where 1020 is dropped. */
  void learnChannels(RtcmFrame frame) {
    MessageInfo info = MessageInfo.of(frame.type());
    if (info.kind() == MessageKind.EPHEMERIS
        && info.constellation() == Constellation.GLONASS
        && RtcmMessage.decode(frame.payload()) instanceof GlonassEphemeris ephemeris) {
      ephemerides.put(ephemeris.satelliteId(), ephemeris);
      writers.values().forEach(writer -> writer.learn(ephemeris));
    }
  }

  /** Tells the filter what to drop, so that the end flag moves to a message that remains. */
  boolean canCarry(RtcmFrame frame) {
    MessageInfo info = MessageInfo.of(frame.type());
    if (info.kind() != MessageKind.MSM) {
      return true;
    }
    MsmShape shape = MsmShape.of(frame);
    Constellation system = Objects.requireNonNull(info.constellation());
    if (shape == null) {
      losses.add("legacy leaves out malformed MSM", 1);
    } else if (!isCarried(system)) {
      losses.add(
          "legacy leaves out the signals of "
              + ConstellationNames.title(system)
              + ", as it carries only GPS and GLONASS",
          shape.cells());
    }
    return shape != null && isCarried(system);
  }

  @Override
  public void accept(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    RtcmMessage message = header == null ? null : RtcmMessage.decode(frame.payload());
    if (header == null || !(message instanceof Msm || message instanceof LegacyObservations)) {
      // Whatever it says, the observations before it stay before it.
      if (header != null) {
        passOn(false);
      }
      next.accept(frame);
      return;
    }
    frame.release();
    Part before = open.get(header.system());
    if (header.stationId() != stationId
        || (before != null && before.millis != header.millis())
        || heldMessages == MAX_HELD_MESSAGES) {
      passOn(false);
    }
    stationId = header.stationId();
    heldMessages++;
    Part part =
        open.computeIfAbsent(
            header.system(),
            system -> new Part(header.millis(), new ArrayList<>(), new ArrayList<>()));
    if (message instanceof Msm msm) {
      part.msm.add(msm);
    } else {
      part.legacy.add((LegacyObservations) message);
    }
    if (header.endsEpoch()) {
      passOn(true);
    }
  }

  void flush() {
    passOn(true);
  }

  private void passOn(boolean endsEpoch) {
    List<LegacyObservations> messages = new ArrayList<>();
    open.forEach(
        (system, part) ->
            messages.addAll(
                writers
                    .computeIfAbsent(new Source(stationId, system), this::newWriter)
                    .epoch(part.millis, part.msm, part.legacy)));
    open.clear();
    heldMessages = 0;
    for (int i = 0; i < messages.size(); i++) {
      boolean ends = endsEpoch && i == messages.size() - 1;
      next.accept(FrameEdits.endingItsEpoch(FrameEdits.frameOf(messages.get(i)), ends));
    }
  }

  private LegacyWriter newWriter(Source source) {
    LegacyWriter writer = new LegacyWriter(source.system, losses);
    ephemerides.values().forEach(writer::learn);
    return writer;
  }
}
