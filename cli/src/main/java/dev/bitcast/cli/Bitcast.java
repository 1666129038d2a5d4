package dev.bitcast.cli;

import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Data goes to standard output, and everything else to standard error. */
@Command(
    name = "bitcast",
    description = "Reads, writes and streams RTCM 3.",
    mixinStandardHelpOptions = true,
    versionProvider = Bitcast.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {})
public final class Bitcast {
  private Bitcast() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Bitcast())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, args) -> reportUsage(mistake))
        .setExecutionExceptionHandler((cause, command, parsed) -> report(cause, command));
  }

  private static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("bitcast: " + Failure.oneLine(String.valueOf(mistake.getMessage())));
    if (command.getSubcommands().isEmpty()) {
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.usage(err);
    }
    return ExitCode.USAGE;
  }

  private static int report(Exception cause, CommandLine command) throws Exception {
    if (!(cause instanceof Failure)) {
      // A bug, for which the stack trace is the useful report.
      throw cause;
    }
    command.getErr().println("bitcast: " + cause.getMessage());
    return ExitCode.SOFTWARE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Bitcast.class.getPackage().getImplementationVersion();
      return new String[] {"bitcast " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
