package dev.bitcast.cli.relay;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.ReceiverCommands;
import dev.bitcast.mavlink.MavlinkPacker;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a relay that concern the receivers and casters at its ends, as a mixin. */
final class ReceiverOptions {
  enum Wrapping {
    MAVLINK
  }

  @Option(
      names = "--commands",
      paramLabel = "FILE",
      description = "Send these commands to IN at each connection.")
  private @Nullable Path commands;

  @Option(
      names = "--out-commands",
      paramLabel = "N=FILE",
      description = "Send these commands to the Nth OUT at each connection. May be repeated.")
  private Map<Integer, Path> outCommands = new HashMap<>();

  @Option(
      names = "--back",
      paramLabel = "N",
      description = "Pass all that the Nth OUT sends back to IN.")
  private @Nullable Integer back;

  @Option(
      names = "--gga-talker",
      paramLabel = "XX",
      description = "Send a rover's GGA under this talker, for a caster that knows only GP.")
  private @Nullable String talker;

  @Option(
      names = "--nmea-to",
      paramLabel = "OUT",
      description =
          "Pass the NMEA that comes back from any OUT on to this output. May be repeated.")
  List<String> nmeaOuts = new ArrayList<>();

  @Option(
      names = "--sourcetable-record",
      paramLabel = "FIELDS",
      description = "The sourcetable record of an upload, like 'Town;RTCM 3.3;1005(10),1077(1)'.")
  private @Nullable String record;

  @Option(names = "--to", paramLabel = "mavlink", description = "Send the frames as GPS_RTCM_DATA.")
  private @Nullable Wrapping to;

  @Option(
      names = "--mavlink-ids",
      paramLabel = "SYSTEM,COMPONENT",
      description = "With --to mavlink: the sender's ids (255,220).")
  private @Nullable String mavlinkIds;

  /** Throws {@link IllegalArgumentException} for an option that could have no effect. */
  void requireUsefulFor(String in, List<String> outs) {
    require(
        commands == null || isReceiver(in),
        "--commands needs a receiver as IN: serial://, tcp:// or udp://");
    for (int place : outCommands.keySet()) {
      require(
          place >= 1 && place <= outs.size() && isReceiver(outs.get(place - 1)),
          "--out-commands needs the number of an OUT that is serial://, tcp:// or udp://, counted from 1");
    }
    require(back == null || Links.isLive(in), "--back needs a link as IN, not a file");
    require(
        back == null || (back >= 1 && back <= outs.size() && Links.isLive(outs.get(back - 1))),
        "--back needs the number of an OUT that is a link, counted from 1");
    require(
        nmeaOuts.isEmpty() || outs.stream().anyMatch(ReceiverOptions::isReceiver),
        "--nmea-to needs a rover as an OUT: serial://, tcp:// or udp://");
    require(
        record == null || outs.stream().anyMatch(Links::isCaster),
        "--sourcetable-record needs an upload, which is ntrip:// as OUT");
    require(mavlinkIds == null || to != null, "--mavlink-ids needs --to mavlink");
    require(
        mavlinkIds == null || mavlinkIds.matches("\\d{1,3},\\d{1,3}"),
        "--mavlink-ids is written like 255,220");
  }

  /** Tells whether all that the OUT at that place sends goes to IN, and with it its GGA. */
  boolean goesBack(int place) {
    return back != null && back == place;
  }

  boolean hasTalker() {
    return talker != null;
  }

  /** Takes IN or a fallback. */
  LinkBuilder withTalker(LinkBuilder builder) {
    return talker == null ? builder : builder.ggaTalker(talker.toUpperCase(Locale.ROOT));
  }

  LinkBuilder input(LinkBuilder builder) {
    return commands == null ? builder : builder.commands(read(commands));
  }

  /** Takes the OUT at that place in the command, counted from 1. */
  void output(LinkBuilder builder, int place) {
    Path file = outCommands.get(place);
    if (file != null) {
      builder.commands(read(file));
    }
    if (record != null) {
      // As for str2str, the fields may start behind the mountpoint, which an upload names anyway.
      String line = record.strip().startsWith("STR;") ? record.strip() : "STR;-;" + record.strip();
      List<StreamEntry> streams = Sourcetable.parse(line).streams();
      require(
          streams.size() == 1 && line.lines().count() == 1,
          "--sourcetable-record takes one line of a sourcetable");
      builder.streamEntry(streams.get(0));
    }
    if (to != null && mavlinkIds == null) {
      builder.mavlink(MavlinkPacker.DEFAULT_SYSTEM, MavlinkPacker.DEFAULT_COMPONENT);
    } else if (mavlinkIds != null) {
      String[] ids = mavlinkIds.split(",", -1);
      builder.mavlink(Integer.parseInt(ids[0]), Integer.parseInt(ids[1]));
    }
  }

  private static boolean isReceiver(String link) {
    return Links.isLive(link) && !Links.isCaster(link);
  }

  private static ReceiverCommands read(Path file) {
    try {
      ReceiverCommands read = ReceiverCommands.read(file);
      if (read.unsent() > 0) {
        LinkLog.LOG.warn("{}: the {} commands behind @ are not sent", file, read.unsent());
      }
      return read;
    } catch (IOException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
