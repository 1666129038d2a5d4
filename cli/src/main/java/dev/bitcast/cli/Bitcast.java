package dev.bitcast.cli;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.text.Printable;
import java.io.PrintWriter;
import java.util.List;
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
    description = "Decodes and encodes bit-packed formats, and converts, relays and serves RTCM 3.",
    mixinStandardHelpOptions = true,
    versionProvider = Bitcast.Version.class,
    scope = ScopeType.INHERIT)
public final class Bitcast {
  /** Each name stands for a class: {@code decode} for {@code decode.DecodeCommand}. */
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "decode",
          "encode",
          "inspect",
          "relay",
          "rinex",
          "sources",
          "serve",
          "password",
          "accounts",
          "simulate",
          "generate",
          "completion");

  private Bitcast() {}

  public static void main(String[] args) {
    System.exit(commandLine(args).execute(args));
  }

  /** Loads only the command that {@code args} name, if they name one, to start sooner. */
  public static CommandLine commandLine(String... args) {
    CommandLine root = new CommandLine(new Bitcast());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      addCommand(root, name);
    }
    return root.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, given) -> reportUsage(mistake, given))
        .setExecutionExceptionHandler((cause, command, parsed) -> report(cause, command));
  }

  private static void addCommand(CommandLine root, String name) {
    String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    Class<?> command =
        Class.forName(Bitcast.class.getModule(), "dev.bitcast.cli." + name + "." + type);
    root.addSubcommand(name, Objects.requireNonNull(command, type));
  }

  private static int reportUsage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    String message = String.valueOf(mistake.getMessage());
    for (String arg : args) {
      // picocli quotes what it does not understand, passwords and all.
      String value = arg.replaceFirst("^--[\\w-]+=", "");
      message = message.replace(value, Links.name(value));
    }
    err.println("bitcast: " + Printable.line(message));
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
