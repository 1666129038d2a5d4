package dev.bitcast.server.accounts;

import dev.bitcast.server.accounts.AccountList.Entry;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Secret;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lays a list over the accounts that there are. A column that the list lacks changes nothing, and
 * an account keeps its password unless the list gives another.
 */
public final class AccountMerge {
  private final AccountList list;
  private final Map<String, Account> before;
  private final MountpointNames defaultDownload;
  private final Map<String, Account> accounts;
  private final Map<String, String> generated = new LinkedHashMap<>();

  /** It blocks while it hashes the passwords that people chose. */
  public AccountMerge(
      AccountList list,
      Map<String, Account> before,
      MountpointNames defaultDownload,
      Consumer<String> notes) {
    this.list = list;
    this.before = before;
    this.defaultDownload = defaultDownload;
    accounts = new LinkedHashMap<>(before);
    list.entries().forEach(this::requireRights);
    long chosen = list.entries().stream().filter(AccountMerge::hasChosenPassword).count();
    if (chosen > 0) {
      notes.accept(
          chosen
              + " passwords come from the list. A new one needs a slow hash, now and after each"
              + " restart; leave it empty to have one made that does not");
    }
    Map<String, Secret> hashed =
        list.entries().parallelStream()
            .filter(AccountMerge::hasChosenPassword)
            .collect(Collectors.toConcurrentMap(Entry::user, this::hashChosen));
    list.entries().forEach(e -> accounts.put(e.user(), account(e, hashed.get(e.user()))));
  }

  /** Returns all accounts by name, those that were there first. */
  public Map<String, Account> accounts() {
    return accounts;
  }

  /** Returns the new passwords as CSV, or an empty text if there are none. */
  public String passwords() {
    StringBuilder csv = new StringBuilder();
    generated.forEach((user, password) -> csv.append(cell(user) + "," + password + "\n"));
    // Excel reads UTF-8 only with this mark.
    String mark = csv.chars().anyMatch(letter -> letter > 0x7F) ? "\uFEFF" : "";
    return generated.isEmpty() ? "" : mark + "user,password\n" + csv;
  }

  public int generated() {
    return generated.size();
  }

  private void requireRights(Entry entry) {
    if (!before.containsKey(entry.user())
        && !list.has(ListColumn.DOWNLOAD)
        && !list.has(ListColumn.UPLOAD)
        && defaultDownload.patterns().isEmpty()) {
      throw new ListMistake(
          entry.line(),
          "'"
              + entry.user()
              + "' would have no rights; add a column 'download', or give --download");
    }
  }

  private Account account(Entry entry, @Nullable Secret chosen) {
    Account old = before.get(entry.user());
    Secret password = chosen != null ? chosen : otherPassword(entry, old);
    if (old == null) {
      old = new Account(entry.user(), password, entry.upload(), entry.download(), Account.NO_LIMIT);
    }
    MountpointNames upload = list.has(ListColumn.UPLOAD) ? entry.upload() : old.upload();
    MountpointNames download = list.has(ListColumn.DOWNLOAD) ? entry.download() : old.download();
    boolean noRights = upload.patterns().isEmpty() && download.patterns().isEmpty();
    boolean saysDisabled = list.has(ListColumn.DISABLED) || list.has(ListColumn.ENABLED);
    return new Account(
        entry.user(),
        password,
        upload,
        noRights ? defaultDownload : download,
        list.has(ListColumn.CONNECTIONS) ? entry.connections() : old.connections(),
        list.has(ListColumn.EXPIRES) ? entry.expires() : old.expires(),
        saysDisabled ? entry.disabled() : old.disabled());
  }

  private Secret otherPassword(Entry entry, @Nullable Account old) {
    if (!entry.password().isEmpty()) {
      return Secret.ofHash(entry.password());
    }
    if (old != null) {
      return old.password();
    }
    String password = Secret.generatePassword();
    generated.put(entry.user(), password);
    return Secret.ofHash(Secret.hashOfGenerated(password));
  }

  /** A new salt for the same password would end the account's connections. */
  private Secret hashChosen(Entry entry) {
    Account old = before.get(entry.user());
    return old != null && old.password().matches(entry.password())
        ? old.password()
        : Secret.ofHash(Secret.hash(entry.password()));
  }

  private static boolean hasChosenPassword(Entry entry) {
    return !entry.password().isEmpty() && !entry.password().startsWith("$pbkdf2");
  }

  /** Keeps a spreadsheet from running a name as a formula. */
  private static String cell(String user) {
    String text = user.matches("[-+=@].*") && !user.matches("[-+]\\d+") ? "'" + user : user;
    return text.matches(".*[,;\"].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
