package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of one station, and which messages it is due to be given. */
final class StationSupplement {
  private static final int EVERY_MILLIS = 10_000;

  /** A station that sends a message itself is left to it for this long. */
  private static final int LEFT_TO_STATION_MILLIS = 120_000;

  private static final int OTHER_BASE_METRES = 100;

  private final int id;
  private final StationEdits edits;
  private final Map<Integer, Long> added = new HashMap<>();
  private final Map<Integer, Long> own = new HashMap<>();
  private final EpochBorders borders;
  private final StreamDate date;
  private final Set<Constellation> observed = EnumSet.noneOf(Constellation.class);

  // Blank until known: a guessed antenna would make a rover apply the wrong phase centre.
  private List<String> antenna;
  private List<String> receiver;
  private int setupId;
  private @Nullable StationPosition sentPosition;

  StationSupplement(int id, StationEdits edits, StreamDate date, int leapSeconds) {
    this.date = date;
    borders = new EpochBorders(leapSeconds);
    this.id = id;
    this.edits = edits;
    antenna = overlaid(edits.antenna(), "", "");
    receiver = overlaid(edits.receiver(), "", "", "");
  }

  /** Notes where the station says it is, and returns what it should say. */
  StationPosition learn(StationPosition next) {
    StationPosition last = sentPosition;
    sentPosition = next;
    double moved = last == null ? 0 : Vector.of(last).distanceTo(Vector.of(next));
    if (moved > 0) {
      added.remove(1006);
    }
    // After a fallback or at a nearest-base mountpoint, another base may have the same id.
    if (moved > OTHER_BASE_METRES) {
      antenna = overlaid(edits.antenna(), "", "");
      receiver = overlaid(edits.receiver(), "", "", "");
      setupId = 0;
      added.keySet().removeAll(edits.addedTypes());
    }
    return next.type() == 1006 && edits.antennaHeight() != null ? withHeight(next) : next;
  }

  void sentItself(int type, long now) {
    own.put(type, now);
    if (type == 1006 && edits.passes1006()) {
      own.put(1005, now);
    }
  }

  /** Takes each observation, and tells one that starts an epoch while the last is still open. */
  boolean lastEpochNeverEnded(RtcmFrame frame) {
    observed.add(Objects.requireNonNull(Selection.constellation(frame)));
    return borders.startsAnother(frame);
  }

  /** Notes what the station says of its equipment, and returns what it should say. */
  StationEquipment learn(StationEquipment sent) {
    StationEquipment before = equipment(1033);
    setupId = sent.antennaSetupId();
    antenna =
        overlaid(edits.antenna(), sent.antenna(), sent.antennaSerial().orElse(antenna.get(1)));
    receiver =
        overlaid(
            edits.receiver(),
            sent.receiver().orElse(receiver.get(0)),
            sent.firmware().orElse(receiver.get(1)),
            sent.receiverSerial().orElse(receiver.get(2)));
    if (!equipment(1033).equals(before)) {
      added.keySet().removeAll(edits.addedTypes());
    }
    boolean isEdited =
        !edits.antenna().isEmpty() || (sent.type() == 1033 && !edits.receiver().isEmpty());
    return isEdited ? equipment(sent.type()) : sent;
  }

  List<RtcmMessage> due(long now) {
    List<RtcmMessage> messages = new ArrayList<>();
    if (edits.position() != null) {
      addIfDue(messages, 1005, now);
    }
    edits.addedTypes().forEach(type -> addIfDue(messages, type, now));
    return messages;
  }

  private void addIfDue(List<RtcmMessage> messages, int type, long now) {
    if (now - own.getOrDefault(type, now - LEFT_TO_STATION_MILLIS) >= LEFT_TO_STATION_MILLIS
        && now - added.getOrDefault(type, now - EVERY_MILLIS) >= EVERY_MILLIS) {
      message(type)
          .ifPresent(
              message -> {
                messages.add(message);
                added.put(type, now);
              });
    }
  }

  private Optional<? extends RtcmMessage> message(int type) {
    Optional<StationPosition> given = Optional.ofNullable(edits.position()).map(this::position);
    return switch (type) {
      case 1005 -> given;
      case 1006 -> Optional.ofNullable(sentPosition).or(() -> given).map(this::withHeight);
      case 1013 -> date.message(id);
      default -> Optional.of(equipment(type));
    };
  }

  private StationPosition withHeight(StationPosition position) {
    double height =
        Objects.requireNonNullElse(edits.antennaHeight(), position.antennaHeight().orElse(0));
    return position.toBuilder().type(1006).antennaHeight(height).build();
  }

  private StationPosition position(Vector place) {
    return StationPosition.builder()
        .type(1005)
        .stationId(id)
        .gps(observed.contains(Constellation.GPS))
        .glonass(observed.contains(Constellation.GLONASS))
        .galileo(observed.contains(Constellation.GALILEO))
        .ecefX(place.x())
        .ecefY(place.y())
        .ecefZ(place.z())
        .build();
  }

  private StationEquipment equipment(int type) {
    StationEquipment.Builder message =
        StationEquipment.builder()
            .type(type)
            .stationId(id)
            .antenna(antenna.get(0))
            .antennaSetupId(setupId);
    if (type != 1007) {
      message.antennaSerial(antenna.get(1));
    }
    if (type == 1033) {
      message.receiver(receiver.get(0)).firmware(receiver.get(1)).receiverSerial(receiver.get(2));
    }
    return message.build();
  }

  private static List<String> overlaid(List<String> given, String... known) {
    List<String> parts = new ArrayList<>(given);
    parts.addAll(List.of(known).subList(given.size(), known.length));
    return parts;
  }
}
