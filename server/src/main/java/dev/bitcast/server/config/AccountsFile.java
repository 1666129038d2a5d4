package dev.bitcast.server.config;

import dev.bitcast.server.yaml.Section;
import dev.bitcast.server.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads accounts, and writes a file that holds nothing else. */
public final class AccountsFile {
  private AccountsFile() {}

  /** Returns the accounts in the file's order. */
  public static Map<String, Account> read(Path file) throws IOException {
    return read(file, Secret::ofHash);
  }

  static Map<String, Account> read(Path file, Function<String, Secret> secrets) throws IOException {
    return YamlFile.read(file, root -> readAccounts(ConfigurationReader.ofVersion1(root), secrets));
  }

  static Map<String, Account> readAccounts(Section root, Function<String, Secret> secrets) {
    return root.sectionOrEmpty(
        "accounts",
        section -> {
          Map<String, Account> accounts = new LinkedHashMap<>();
          for (String name : section.keys()) {
            section.checked(name, Account::validName);
            accounts.put(name, section.sectionOrEmpty(name, own -> account(name, own, secrets)));
          }
          return accounts;
        });
  }

  /** Returns the text of a file, with a line for each account. */
  public static String format(Collection<Account> accounts) {
    StringBuilder text =
        new StringBuilder("# 'bitcast accounts' rewrites this file.\nversion: 1\naccounts:\n");
    for (Account account : accounts) {
      text.append("  ").append(quoted(account.name()));
      text.append(": {password: ").append(quoted(account.password().hashText()));
      text.append(names("upload", account.upload())).append(names("download", account.download()));
      if (account.connections() != Account.NO_LIMIT) {
        text.append(", connections: ").append(account.connections());
      }
      if (account.expires() != null) {
        text.append(", expires: ").append(quoted(Account.expiryText(account.expires())));
      }
      text.append(account.disabled() ? ", disabled: true}\n" : "}\n");
    }
    return text.toString();
  }

  private static Account account(String name, Section section, Function<String, Secret> secrets) {
    return new Account(
        name,
        section.required("password", secrets),
        MountpointNames.read(section, "upload", MountpointNames.NONE),
        MountpointNames.read(section, "download", MountpointNames.NONE),
        section.integer("connections", 1, Account.NO_LIMIT, Account.NO_LIMIT),
        section.value("expires", Account::expiry),
        section.flag("disabled", false));
  }

  private static String names(String key, MountpointNames names) {
    return names.patterns().isEmpty()
        ? ""
        : names.patterns().stream()
            .map(AccountsFile::quoted)
            .collect(Collectors.joining(", ", ", " + key + ": [", "]"));
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            letter -> {
              if (letter == '"' || letter == '\\') {
                quoted.append('\\').appendCodePoint(letter);
              } else if (letter < 0x7F || Character.isLetter((char) Math.min(letter, 0xFFFF))) {
                quoted.appendCodePoint(letter);
              } else {
                quoted.append("\\U%08X".formatted(letter));
              }
            });
    return quoted.append('"').toString();
  }
}
