package dev.bitcast.cli.rinex;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.cli.shared.Ecef;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.rinex.RinexWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user puts in the header, as a picocli mixin. The names are those of relay's repairs. */
final class HeaderOptions {
  @Option(
      names = "--marker",
      paramLabel = "NAME",
      description = "The marker's name (the station id).")
  private String marker = "";

  @Option(names = "--marker-number", paramLabel = "TEXT", description = "The marker's number.")
  private String markerNumber = "";

  @Option(names = "--observer", paramLabel = "NAME", description = "Who observed.")
  private String observer = "";

  @Option(names = "--agency", paramLabel = "NAME", description = "The observer's agency.")
  private String agency = "";

  @Option(
      names = "--antenna",
      paramLabel = "NAME[,SERIAL]",
      description = "The antenna's IGS name, in place of the stream's.")
  private String antenna = "";

  @Option(
      names = "--antenna-height",
      paramLabel = "METRES",
      description = "The antenna's height above the marker, in place of the stream's.")
  private @Nullable Double antennaHeight;

  @Option(
      names = "--receiver",
      paramLabel = "NAME[,FIRMWARE[,SERIAL]]",
      description = "The receiver, in place of the stream's.")
  private String receiver = "";

  @Option(
      names = "--station-position",
      paramLabel = "LAT,LON,HEIGHT",
      converter = Coordinates.class,
      description = "Where the antenna is, in place of the stream's 1005 or 1006.")
  private @Nullable GeodeticPosition position;

  @Option(
      names = "--station-ecef",
      paramLabel = "X,Y,Z",
      converter = Ecef.class,
      description = "Where the antenna is in ECEF metres, in place of the stream's 1005 or 1006.")
  private @Nullable GeodeticPosition ecef;

  @Option(names = "--comment", paramLabel = "TEXT", description = "Add a line of comment.")
  private List<String> comments = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} for what RINEX cannot hold. */
  void applyTo(RinexWriter.Builder rinex) {
    rinex.marker(marker).markerNumber(markerNumber).observer(observer).agency(agency);
    rinex.antenna(part(antenna, 2, 0), part(antenna, 2, 1));
    rinex.receiver(part(receiver, 3, 0), part(receiver, 3, 1), part(receiver, 3, 2));
    comments.forEach(rinex::comment);
    if (antennaHeight != null) {
      rinex.antennaHeight(antennaHeight);
    }
    if (position != null && ecef != null) {
      throw new IllegalArgumentException("give --station-position or --station-ecef, not both");
    }
    GeodeticPosition place = position != null ? position : ecef;
    if (place != null) {
      rinex.stationPosition(place);
    }
  }

  private static String part(String list, int most, int index) {
    String[] parts = list.split(",", most);
    return index < parts.length ? parts[index].strip() : "";
  }
}
