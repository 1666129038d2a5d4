package dev.bitcast.cli.accounts;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.StandardOutput;
import dev.bitcast.server.AccountImport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "accounts",
    description = {
      "Makes the caster's accounts from a CSV file.",
      "It prints a password for each new account. The others keep theirs."
    },
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  bitcast accounts rovers.csv accounts.yaml --download '*' >> passwords.csv",
      "Name the file under account-files in the configuration. See docs/accounts.md."
    })
@SuppressWarnings("NullAway.Init")
final class AccountsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "CSV",
      description =
          "A column 'user', and any of download, upload, connections, expires, disabled, password.")
  private Path list;

  @Parameters(index = "1", paramLabel = "FILE", description = "The YAML file to make or update.")
  private Path file;

  @Option(
      names = "--download",
      paramLabel = "NAMES",
      description = "What an account may download if the list gives it no rights, like '*'.")
  private @Nullable String download;

  @Option(names = "--remove-missing", description = "Removes accounts that are not in the list.")
  private boolean removeMissing;

  @Override
  public void run() {
    AccountImport accounts = AccountImport.into(file);
    try {
      if (download != null) {
        accounts.download(download);
      }
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--download: " + e.getMessage());
    }
    if (removeMissing) {
      accounts.removeMissing();
    }
    PrintWriter err = spec.commandLine().getErr();
    try {
      accounts.run(list, new StandardOutput(), note -> err.println("bitcast: " + note));
    } catch (StandardOutput.ReaderGone e) {
      throw new Failure("the passwords could not all be written, so " + file + " is unchanged");
    } catch (IOException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }
}
