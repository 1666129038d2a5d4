package dev.bitcast.cli.password;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.server.Caster;
import java.io.Console;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "password",
    description = {
      "Hashes a password for the caster's configuration file.",
      "It asks for the password on a terminal, and otherwise reads it from standard input."
    })
final class PasswordCommand implements Runnable {
  private static final int MAX_BYTES = 4096;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description =
          "The cost, from 1000. Default: 600000. Few rounds suit long random passwords only.")
  private @Nullable Integer rounds;

  @Override
  public void run() {
    try {
      System.out.println(
          rounds == null ? Caster.hashPassword(read()) : Caster.hashPassword(read(), rounds));
    } catch (IllegalArgumentException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    } catch (CharacterCodingException e) {
      throw new Failure("the password is not UTF-8");
    } catch (IOException e) {
      throw new Failure("cannot read the password", e);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // isTerminal covers the later releases.
  private static String read() throws IOException {
    Console console = System.console();
    if (console == null || !isTerminal(console)) {
      ByteBuffer input = ByteBuffer.wrap(System.in.readNBytes(MAX_BYTES));
      return UTF_8.newDecoder().decode(input).toString().replaceAll("^\uFEFF|\r?\n\\z", "");
    }
    char[] password = console.readPassword("Password: ");
    if (password == null || !Arrays.equals(password, console.readPassword("Again: "))) {
      throw new Failure("the passwords differ");
    }
    return new String(password);
  }

  /** Java 22 to 24 give a console even when the streams are redirected. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }
}
