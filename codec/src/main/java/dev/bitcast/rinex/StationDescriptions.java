package dev.bitcast.rinex;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.internal.orbit.Surface;
import dev.bitcast.rtcm.GlonassBiases;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.StationPosition;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The latest that each station has said of itself. */
final class StationDescriptions {
  private final HeaderFields given;

  // There are 4,096 ids.
  private final Map<Integer, HeaderFields> sent = new HashMap<>();

  StationDescriptions(HeaderFields given) {
    this.given = given;
  }

  void add(RtcmMessage message) {
    if (message instanceof StationPosition position) {
      GeodeticPosition place = GeodeticPosition.of(position);
      HeaderFields own = sentBy(position);
      // A base that does not know where it is sends the centre of the Earth, or the largest number.
      own.position = Surface.isNear(place) ? place : own.position;
      own.antennaHeight = position.antennaHeight().orElse(own.antennaHeight);
    } else if (message instanceof StationEquipment equipment) {
      HeaderFields told = new HeaderFields();
      told.antenna = HeaderLines.cleaned(equipment.antenna());
      told.antennaSerial = HeaderLines.cleaned(equipment.antennaSerial().orElse(""));
      told.receiver = HeaderLines.cleaned(equipment.receiver().orElse(""));
      told.firmware = HeaderLines.cleaned(equipment.firmware().orElse(""));
      told.receiverSerial = HeaderLines.cleaned(equipment.receiverSerial().orElse(""));
      sent.put(equipment.stationId(), told.over(sentBy(equipment)));
    } else if (message instanceof GlonassBiases biases) {
      sentBy(biases).biases = biases;
    }
  }

  private HeaderFields sentBy(StationMessage message) {
    return sent.computeIfAbsent(message.stationId(), id -> new HeaderFields());
  }

  HeaderFields of(int stationId) {
    HeaderFields fields = given.over(sent.getOrDefault(stationId, new HeaderFields()));
    if (fields.marker.isEmpty()) {
      fields.marker = String.format(Locale.ROOT, "%04d", stationId);
    }
    return fields;
  }
}
