package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.EpochBorders;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of one station, and which messages it is due to be given. */
final class StationSupplement {
  private static final int EVERY_MILLIS = 10_000;

  /** A station that sends a message itself is left to it for this long. */
  private static final int PATIENCE_MILLIS = 120_000;

  private static final int OTHER_BASE_METRES = 100;

  private final int id;
  private final StationEdits edits;
  private final Map<Integer, Long> added = new HashMap<>();
  private final Map<Integer, Long> own = new HashMap<>();
  private final EpochBorders borders = new EpochBorders();
  private final Set<Constellation> observed = EnumSet.noneOf(Constellation.class);

  // Blank until known: a guessed antenna would make a rover apply the wrong phase centre.
  private List<String> antenna;
  private List<String> receiver;
  private int setupId;
  private @Nullable StationPosition sentPosition;

  StationSupplement(int id, StationEdits edits) {
    this.id = id;
    this.edits = edits;
    antenna = overlaid(edits.antenna(), "", "");
    receiver = overlaid(edits.receiver(), "", "", "");
  }

  /** After a fallback or at a nearest-base mountpoint, another base may have the same id. */
  void standsAt(StationPosition next) {
    StationPosition last = sentPosition;
    sentPosition = next;
    if (last != null && StationChecks.distance(last, next) > OTHER_BASE_METRES) {
      antenna = overlaid(edits.antenna(), "", "");
      receiver = overlaid(edits.receiver(), "", "", "");
      setupId = 0;
      added.keySet().removeAll(edits.addedTypes());
    }
  }

  void sentItself(int type, long now) {
    own.put(type == 1006 && edits.passes1006() ? 1005 : type, now);
  }

  /** Takes each observation, and tells one that starts an epoch while the last is still open. */
  boolean lastEpochNeverEnded(RtcmFrame frame) {
    observed.add(Objects.requireNonNull(MessageKinds.constellation(frame)));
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
    StationEdits.Ecef given = edits.position();
    if (given != null && claim(1005, now)) {
      messages.add(position(given));
    }
    for (int type : edits.addedTypes()) {
      if (claim(type, now)) {
        messages.add(equipment(type));
      }
    }
    return messages;
  }

  private boolean claim(int type, long now) {
    boolean isDue =
        now - own.getOrDefault(type, now - PATIENCE_MILLIS) >= PATIENCE_MILLIS
            && now - added.getOrDefault(type, now - EVERY_MILLIS) >= EVERY_MILLIS;
    if (isDue) {
      added.put(type, now);
    }
    return isDue;
  }

  private StationPosition position(StationEdits.Ecef place) {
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
