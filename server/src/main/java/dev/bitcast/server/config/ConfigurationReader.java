package dev.bitcast.server.config;

import static java.util.Objects.requireNonNullElse;

import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.Configuration.Tls;
import dev.bitcast.server.yaml.Section;
import dev.bitcast.server.yaml.YamlFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the file, if there is one, with what was given directly. One thread at a time calls it. */
public final class ConfigurationReader {
  private final @Nullable Path file;
  private final GivenSettings given;
  // A hash that stays keeps its Secret: its users stay connected, and need no slow hash again.
  private Map<String, Secret> earlierSecrets = Map.of();
  private Map<String, Secret> secrets = new HashMap<>();

  public ConfigurationReader(@Nullable Path file, GivenSettings given) {
    this.file = file;
    this.given = given;
  }

  public boolean hasDecider() {
    return given.hasDecider();
  }

  public @Nullable Path file() {
    return file;
  }

  public Configuration read() throws IOException {
    secrets = new HashMap<>();
    try {
      Configuration read =
          file == null
              ? readRoot(Section.empty())
              : YamlFile.read(file, root -> readRoot(ofVersion1(root)));
      earlierSecrets = secrets;
      return read;
    } catch (Section.Mistake inCode) {
      throw inCode.in(null);
    } catch (UncheckedIOException inAnotherFile) {
      throw inAnotherFile.getCause();
    }
  }

  static Section ofVersion1(Section root) {
    if (!root.required("version", text -> text).equals("1")) {
      throw root.mistake("version", "this release reads version 1 only");
    }
    return root;
  }

  private Configuration readRoot(Section root) {
    InetSocketAddress plain = address(root, given.listen(), "2101");
    Tls tls = root.section("tls", this::readTls);
    Admin adminPort = root.section("admin", this::readAdmin);
    if (adminPort == null && given.admin() != null) {
      adminPort = new Admin(given.admin(), null, null);
    }
    Cluster cluster = root.section("cluster", this::readCluster);
    if (cluster == null && !given.natsServers().isEmpty()) {
      cluster = readCluster(Section.empty());
    }
    Map<String, Mountpoint> named = new HashMap<>();
    List<Map.Entry<String, Mountpoint>> patterns = new ArrayList<>();
    root.sectionOrEmpty("mountpoints", this::readMountpoints)
        .forEach(
            (name, mountpoint) -> {
              if (name.contains("*")) {
                patterns.add(Map.entry(name, mountpoint));
              } else {
                named.put(name, mountpoint);
              }
            });
    if (isOpenToAll()) {
      patterns.add(Map.entry("*", Mountpoint.OPEN));
    }
    List<Path> accountFiles = root.list("account-files", this::besideFile);
    Map<String, Account> accounts = readAccounts(root, accountFiles);
    return new Configuration(
        plain,
        given.tls() != null ? given.tls() : tls,
        adminPort,
        cluster,
        root.list("balancers", Subnet::parse),
        root.list("sourcetable", ConfigurationReader::tableRecord),
        Collections.unmodifiableMap(accounts),
        accountFiles,
        root.section("login-service", LoginService::read),
        Map.copyOf(named),
        List.copyOf(patterns),
        root.sectionOrEmpty("limits", Limits::read));
  }

  private Tls readTls(Section section) {
    return new Tls(
        address(section, null, "2102"),
        section.required("certificate", this::besideFile),
        section.required("key", this::besideFile),
        null);
  }

  private Admin readAdmin(Section section) {
    InetSocketAddress address = address(section, given.admin(), "2180");
    Secret token = section.value("token", this::secret);
    Tiles tiles = section.section("tiles", Tiles::read);
    return section.checked("listen", key -> new Admin(address, token, tiles));
  }

  private Cluster readCluster(Section section) {
    return Cluster.read(section, given.natsServers(), this::besideFile);
  }

  private Map<String, Account> readAccounts(Section root, List<Path> files) {
    Map<String, Account> accounts = AccountsFile.readAccounts(root, this::secret);
    for (Path other : files) {
      try {
        for (Account account : AccountsFile.read(other, this::secret).values()) {
          if (accounts.put(account.name(), account) != null) {
            throw root.mistake(
                "account-files", "'" + account.name() + "' of " + other + " is given twice");
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    accounts.putAll(given.accounts());
    return accounts;
  }

  /** With no file and no way to log in, rovers need no account. */
  private boolean isOpenToAll() {
    return file == null
        && !given.hasDecider()
        && given.accounts().keySet().stream().allMatch(Account.ANY_SOURCE::equals);
  }

  private Map<String, Mountpoint> readMountpoints(Section section) {
    Map<String, Map<String, Object>> fromCode = new LinkedHashMap<>();
    given
        .mountpoints()
        .forEach(
            (name, settings) -> {
              Map<String, Object> own = new LinkedHashMap<>(settings);
              if (isOpenToAll()) {
                own.putIfAbsent("open", true);
              }
              fromCode.put(name, own);
            });
    return MountpointsReader.read(section.override(fromCode));
  }

  private static InetSocketAddress address(
      Section section, @Nullable InetSocketAddress given, String defaultPort) {
    InetSocketAddress written = section.value("listen", Addresses::parse);
    return given != null ? given : requireNonNullElse(written, Addresses.parse(defaultPort));
  }

  private static SourcetableEntry tableRecord(String line) {
    return SourcetableEntry.parse(line)
        .filter(entry -> !(entry instanceof StreamEntry))
        .orElseThrow(() -> new IllegalArgumentException("must be a CAS or NET record"));
  }

  private Secret secret(String hash) {
    Secret earlier = earlierSecrets.get(hash);
    return secrets.computeIfAbsent(hash, text -> earlier != null ? earlier : Secret.ofHash(text));
  }

  private Path besideFile(String path) {
    return file == null ? Path.of(path) : file.resolveSibling(path);
  }
}
