package dev.bitcast.cli.completion;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.Bitcast;
import dev.bitcast.cli.shared.StandardOutput;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  source <(bitcast completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    // The running command line has loaded this command alone.
    CommandLine all = Bitcast.commandLine();
    all.getSubcommands().values().forEach(command -> spellAsDocumented(command.getCommandSpec()));
    String script = AutoComplete.bash("bitcast", all);
    return StandardOutput.run(
        out -> {
          out.write(script.getBytes(UTF_8));
          return ExitCode.OK;
        });
  }

  /** picocli would offer an enum's constants in capitals. */
  private static void spellAsDocumented(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      if (option.type().isEnum()) {
        List<String> values =
            Stream.of(option.type().getEnumConstants())
                .map(value -> value.toString().toLowerCase(Locale.ROOT))
                .toList();
        command.remove(option).add(option.toBuilder().completionCandidates(values).build());
      }
    }
  }
}
