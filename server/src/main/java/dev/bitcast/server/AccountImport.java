package dev.bitcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.bitcast.ntrip.internal.SmallFiles;
import dev.bitcast.server.accounts.AccountList;
import dev.bitcast.server.accounts.AccountMerge;
import dev.bitcast.server.accounts.ListMistake;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.AccountsFile;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.text.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Makes and updates accounts from a CSV file, as {@code bitcast accounts} does. One thread uses it.
 *
 * <pre>{@code
 * AccountImport.into(Path.of("accounts.yaml")).download("*")
 *     .run(Path.of("rovers.csv"), System.out, System.err::println);
 * }</pre>
 */
public final class AccountImport {
  private final Path file;
  private MountpointNames download = MountpointNames.NONE;
  private boolean removeMissing;

  private AccountImport(Path file) {
    this.file = file;
  }

  /** Names the file of accounts, which need not exist. */
  public static AccountImport into(Path file) {
    return new AccountImport(Objects.requireNonNull(file, "file"));
  }

  /**
   * Sets what an account may download if it would otherwise have no rights: names with commas
   * between them, in which {@code *} stands for any characters.
   *
   * @throws IllegalArgumentException for a name that no mountpoint can have
   */
  public AccountImport download(String names) {
    download = AccountList.names(names);
    return this;
  }

  /** Removes the accounts that the list does not have. They are otherwise kept. */
  public AccountImport removeMissing() {
    removeMissing = true;
    return this;
  }

  /**
   * Reads the list, and replaces the file in one step. After a failure the file is as it was.
   *
   * @param passwords gets the passwords of new accounts as CSV, before the file is replaced. They
   *     are kept nowhere else. It is flushed, and not closed
   * @param notes gets a line for whatever was assumed or left out, and last a summary
   * @throws IOException with the file, line and mistake
   */
  public void run(Path list, OutputStream passwords, Consumer<String> notes) throws IOException {
    Consumer<String> lines = note -> notes.accept(Printable.line(note));
    Map<String, Account> before = Files.exists(file) ? AccountsFile.read(file) : Map.of();
    Set<String> missing = new HashSet<>(before.keySet());
    AccountMerge merge;
    try {
      AccountList read = AccountList.read(SmallFiles.read(list, AccountList.MAX_BYTES), lines);
      read.entries().forEach(entry -> missing.remove(entry.user()));
      merge = new AccountMerge(read, before, download, lines);
    } catch (ListMistake mistake) {
      throw new IOException(list + ":" + mistake.getMessage(), mistake);
    }
    Map<String, Account> accounts = merge.accounts();
    int added = accounts.size() - before.size();
    if (removeMissing) {
      accounts.keySet().removeAll(missing);
    }
    save(AccountsFile.format(accounts.values()), merge.passwords(), passwords);
    long idle = accounts.values().stream().filter(Account::hasNoRights).count();
    if (idle > 0) {
      lines.accept("accounts that may neither upload nor download: " + idle);
    }
    if (!missing.isEmpty()) {
      lines.accept(
          "accounts that are not in the list, and were "
              + (removeMissing ? "removed: " : "kept: ")
              + missing.size());
    }
    lines.accept(
        "accounts in "
            + file
            + ": "
            + accounts.size()
            + "; new ones: "
            + added
            + "; passwords made: "
            + merge.generated());
  }

  private void save(String text, String newPasswords, OutputStream passwords) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.writeString(draft, text, CREATE_NEW, WRITE, SYNC);
      requireReadable(draft);
      copyOwnership(target, draft);
      // First, as an account whose password nobody has seen could never be used.
      passwords.write(newPasswords.getBytes(UTF_8));
      passwords.flush();
      Files.move(draft, target, ATOMIC_MOVE);
    } catch (FileSystemException e) {
      String reason = e instanceof NoSuchFileException ? "no such folder" : SmallFiles.reason(e);
      throw new IOException("cannot write " + file + ": " + reason, e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void requireReadable(Path draft) throws IOException {
    try {
      AccountsFile.read(draft);
    } catch (IOException e) {
      throw new IOException(
          "the accounts would be too much for " + file + "; spread them over several files", e);
    }
  }

  /** The caster may run as another user, and must still be able to read the file. */
  private static void copyOwnership(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null && Files.exists(from)) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      if (!old.group().equals(view.readAttributes().group())) {
        view.setGroup(old.group());
      }
      if (!old.owner().equals(view.getOwner())) {
        view.setOwner(old.owner());
      }
    }
  }
}
