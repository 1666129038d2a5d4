package dev.bitcast.cli.relay;

import dev.bitcast.stream.Repairs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@link Repairs}, as a picocli mixin. That class reads and checks the values. */
final class RepairOptions {
  @Option(
      names = "--keep",
      paramLabel = "N,N",
      description =
          "Pass only these numbers or constellations, like 1005,1074-1127 or gps,galileo.")
  private List<String> keep = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "N,N",
      description = "Leave out these numbers or constellations.")
  private List<String> drop = new ArrayList<>();

  @Option(
      names = "--frames-only",
      description = "Leave out what is not RTCM 3, as every repair does.")
  private boolean framesOnly;

  @Option(names = "--end-epochs", description = "Set the end-of-epoch flag where it is missing.")
  private boolean endEpochs;

  @Option(
      names = "--epoch-interval",
      paramLabel = "SECONDS",
      description = "Thin the observations to one epoch in this time.")
  private @Nullable String epochInterval;

  @Option(
      names = "--period",
      paramLabel = "N=SECONDS",
      description = "Thin other messages, like 1005=10,1019=60.")
  private List<String> period = new ArrayList<>();

  @Option(names = "--msm4", description = "Convert MSM5, MSM6 and MSM7 to MSM4.")
  private boolean msm4;

  @Option(names = "--legacy", description = "Replace MSM by 1004 and 1012, for old rovers.")
  private boolean legacy;

  @Option(names = "--station-id", paramLabel = "ID", description = "Replace the station id.")
  private @Nullable String stationId;

  @Option(
      names = "--station-position",
      paramLabel = "LAT,LON,HEIGHT",
      description = "Replace the base's coordinates, or add them.")
  private @Nullable String stationPosition;

  @Option(
      names = "--station-ecef",
      paramLabel = "X,Y,Z",
      description = "Replace or add the base's coordinates, in ECEF metres.")
  private @Nullable String stationEcef;

  @Option(
      names = "--add",
      paramLabel = "N,N",
      description = "Add 1006, 1008, 1013 or 1033 where the stream has none.")
  private List<String> add = new ArrayList<>();

  @Option(
      names = "--antenna",
      paramLabel = "NAME[,SERIAL]",
      description = "Replace the antenna, and add a 1008.")
  private @Nullable String antenna;

  @Option(
      names = "--antenna-height",
      paramLabel = "METRES",
      description = "Replace the antenna's height, and add a 1006.")
  private @Nullable String antennaHeight;

  @Option(
      names = "--receiver",
      paramLabel = "NAME[,FIRMWARE[,SERIAL]]",
      description = "Replace the receiver, and add a 1033.")
  private @Nullable String receiver;

  /** Throws {@link IllegalArgumentException} with a line that starts with the option's name. */
  Repairs toRepairs() {
    Repairs.Builder builder = Repairs.builder();
    keep.forEach(list -> builder.set("keep", list));
    drop.forEach(list -> builder.set("drop", list));
    period.forEach(list -> builder.set("period", list));
    add.forEach(list -> builder.set("add", list));
    set(builder, "frames-only", framesOnly);
    set(builder, "end-epochs", endEpochs);
    set(builder, "epoch-interval", epochInterval);
    set(builder, "msm4", msm4);
    set(builder, "legacy", legacy);
    set(builder, "station-id", stationId);
    set(builder, "station-position", stationPosition);
    set(builder, "station-ecef", stationEcef);
    set(builder, "antenna", antenna);
    set(builder, "antenna-height", antennaHeight);
    set(builder, "receiver", receiver);
    return builder.build();
  }

  private static void set(Repairs.Builder builder, String name, @Nullable Object value) {
    if (value != null) {
      builder.set(name, value.toString());
    }
  }
}
