package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.server.accounts.AccountList;
import dev.bitcast.server.accounts.ListMistake;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.AccountsFile;
import dev.bitcast.server.config.Secret;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A list is refused with one line that says where, or gives accounts that survive their file. */
final class AccountsTarget implements Target {
  private final Secret secret = Secret.ofHash(ConfigurationTarget.HASH);

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds =
        new ArrayList<>(
            Bytes.each(
                "user,download,connections,expires\nann,\"A, B*\",2,2027-03-31\n\"b\"\"\",*,,\n",
                "sep=;\r\nTitle\r\nLogin;Upload;Valid until;Active;Note\r\nm\u00fc;A;31.3.27;ja;\"a\nb\"\r\n",
                "user|expires|disabled\na|13/4/2027 1:30 PM +02:00|x\n=\"007\"|March 3rd, 2027|no\n",
                "user,password\na,secret\nb," + ConfigurationTarget.HASH + "\n"));
    seeds.add("user\tdownload\r\u20ac\t*".getBytes(UTF_16));
    return seeds;
  }

  @Override
  public void requireGood(byte[] seed) {
    AccountList.read(seed, note -> {});
  }

  @Override
  public void check(byte[] input) throws IOException {
    List<Account> accounts;
    try {
      accounts =
          AccountList.read(input, note -> {}).entries().stream()
              .map(
                  e ->
                      new Account(
                          e.user(),
                          secret,
                          e.upload(),
                          e.download(),
                          e.connections(),
                          e.expires(),
                          e.disabled()))
              .toList();
    } catch (ListMistake refusal) {
      String message = requireOneLine(refusal.getMessage());
      require(message.matches("[1-9]\\d*: .+"), "this names line and cause: " + message);
      return;
    }
    String text = AccountsFile.format(accounts);
    List<Account> read =
        List.copyOf(
            AccountsFile.read(Scratch.write("accounts.yaml", text.getBytes(UTF_8))).values());
    requireSame(
        accounts.stream().map(Account::name).toList(),
        read.stream().map(Account::name).toList(),
        "the names");
    requireSame(text, AccountsFile.format(read), "the accounts");
  }
}
