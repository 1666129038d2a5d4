package dev.bitcast.cli.relay;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Answers an option of RTKLIB's {@code str2str} with the one that does its job here. */
final class Str2strOptions implements IParameterPreprocessor {
  private static final Map<String, String> COUNTERPARTS =
      Map.ofEntries(
          Map.entry("-in", "IN and OUT stand alone, as in 'bitcast relay IN OUT...'"),
          Map.entry("-msg", "write --keep 1005,1077, and --period 1005=10 or --epoch-interval 5"),
          Map.entry("-sta", "write --station-id N"),
          Map.entry("-opt", "there are no options for a receiver's format but those of --from"),
          Map.entry("-s", "write --timeout SECONDS"),
          Map.entry("-r", "leave it out; the wait between tries grows by itself"),
          Map.entry("-n", "write --position-interval SECONDS"),
          Map.entry("-f", "leave it out; files that rotate do not overlap"),
          Map.entry("-c", "write --commands FILE for IN, or --out-commands N=FILE for an OUT"),
          Map.entry(
              "-p",
              "write --position LAT,LON,HEIGHT for a rover, or --station-position LAT,LON,HEIGHT for a base"),
          Map.entry("-px", "write --station-ecef X,Y,Z"),
          Map.entry("-a", "write --antenna NAME,SERIAL"),
          Map.entry("-i", "write --receiver NAME,FIRMWARE,SERIAL"),
          Map.entry("-o", "write --antenna-height METRES; there is no offset to the east or north"),
          Map.entry("-l", "leave it out; there are no FTP or HTTP downloads"),
          Map.entry("-x", "write --proxy http://HOST:PORT"),
          Map.entry("-b", "write --back N; a rover's GGA goes back without it"),
          Map.entry("-t", "leave it out; the log goes to standard error"),
          Map.entry("-log", "add the file as an OUT"),
          Map.entry("--daemon", "leave it out, and run the relay as a service"));

  private static final Map<String, String> SAME_AS =
      Map.of(
          "-out",
          "-in",
          "-c1",
          "-c",
          "-c2",
          "-c",
          "-c3",
          "-c",
          "-c4",
          "-c",
          "-fl",
          "-t",
          "-d",
          "-t",
          "--deamon",
          "--daemon");

  @Override
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec none, Map<String, Object> info) {
    Map<String, String> advice = new LinkedHashMap<>();
    // The stack has the first argument on top, and behind -- come only names.
    for (int i = args.size() - 1; i >= 0 && !args.get(i).equals("--"); i--) {
      String counterpart = COUNTERPARTS.get(SAME_AS.getOrDefault(args.get(i), args.get(i)));
      if (counterpart != null) {
        advice.putIfAbsent(counterpart, args.get(i) + ": " + counterpart);
      }
    }
    if (!advice.isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "this is not str2str. " + String.join(". ", advice.values()));
    }
    return false;
  }
}
