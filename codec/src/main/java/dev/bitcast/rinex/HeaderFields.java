package dev.bitcast.rinex;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rtcm.GlonassBiases;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a header says of a station, by its user or by its stream. Empty text is not known. */
final class HeaderFields {
  final List<String> comments = new ArrayList<>();
  String marker = "";
  String markerNumber = "";
  String observer = "";
  String agency = "";
  String antenna = "";
  String antennaSerial = "";
  String receiver = "";
  String firmware = "";
  String receiverSerial = "";

  /** Of the antenna's reference point. */
  @Nullable GeodeticPosition position;

  double antennaHeight = Double.NaN;
  @Nullable GlonassBiases biases;

  HeaderFields copy() {
    return over(new HeaderFields());
  }

  /** Returns these fields, and those of {@code other} where these are not known. */
  HeaderFields over(HeaderFields other) {
    HeaderFields both = new HeaderFields();
    both.comments.addAll(comments);
    both.marker = marker.isEmpty() ? other.marker : marker;
    both.markerNumber = markerNumber;
    both.observer = observer;
    both.agency = agency;
    both.antenna = antenna.isEmpty() ? other.antenna : antenna;
    both.antennaSerial = antennaSerial.isEmpty() ? other.antennaSerial : antennaSerial;
    both.receiver = receiver.isEmpty() ? other.receiver : receiver;
    both.firmware = firmware.isEmpty() ? other.firmware : firmware;
    both.receiverSerial = receiverSerial.isEmpty() ? other.receiverSerial : receiverSerial;
    both.position = position == null ? other.position : position;
    both.antennaHeight = Double.isNaN(antennaHeight) ? other.antennaHeight : antennaHeight;
    both.biases = biases == null ? other.biases : biases;
    return both;
  }
}
