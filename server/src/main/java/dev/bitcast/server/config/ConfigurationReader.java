package dev.bitcast.server.config;

import static java.util.Objects.requireNonNullElse;

import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.Configuration.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the file, if there is one, with what was given directly. One thread at a time calls it. */
public final class ConfigurationReader {
  private final @Nullable Path file;
  private final @Nullable InetSocketAddress listen;
  private final @Nullable InetSocketAddress admin;
  private final List<NatsServer> natsServers;
  private final Map<String, Account> givenAccounts;
  // A hash that stays keeps its Secret: its users stay connected, and need no slow hash again.
  private Map<String, Secret> earlierSecrets = Map.of();
  private Map<String, Secret> secrets = new HashMap<>();

  /** The addresses and accounts given here win over those of the file. */
  public ConfigurationReader(
      @Nullable Path file,
      @Nullable InetSocketAddress listen,
      @Nullable InetSocketAddress admin,
      List<NatsServer> natsServers,
      Map<String, Account> accounts) {
    this.file = file;
    this.listen = listen;
    this.admin = admin;
    this.natsServers = natsServers;
    this.givenAccounts = Map.copyOf(accounts);
  }

  public @Nullable Path file() {
    return file;
  }

  public Configuration read() throws IOException {
    secrets = new HashMap<>();
    Configuration read =
        file == null ? readRoot(Section.empty()) : YamlFile.read(file, this::readFile);
    earlierSecrets = secrets;
    return read;
  }

  private Configuration readFile(Section root) {
    if (!root.required("version", text -> text).equals("1")) {
      throw root.mistake("version", "this release reads version 1 only");
    }
    return readRoot(root);
  }

  private Configuration readRoot(Section root) {
    InetSocketAddress plain = address(root, listen, "2101");
    Tls tls = root.section("tls", this::readTls);
    Admin adminPort = root.section("admin", this::readAdmin);
    if (adminPort == null && admin != null) {
      adminPort = new Admin(admin, null);
    }
    Cluster cluster = root.section("cluster", this::readCluster);
    if (cluster == null && !natsServers.isEmpty()) {
      cluster = readCluster(Section.empty());
    }
    Map<String, Mountpoint> named = new HashMap<>();
    List<Map.Entry<String, Mountpoint>> patterns = new ArrayList<>();
    root.sectionOrEmpty("mountpoints", MountpointsReader::read)
        .forEach(
            (name, mountpoint) -> {
              if (name.contains("*")) {
                patterns.add(Map.entry(name, mountpoint));
              } else {
                named.put(name, mountpoint);
              }
            });
    if (file == null && givenAccounts.keySet().stream().allMatch(Account.ANY_SOURCE::equals)) {
      patterns.add(Map.entry("*", Mountpoint.OPEN));
    }
    Map<String, Account> accounts = root.sectionOrEmpty("accounts", this::readAccounts);
    accounts.putAll(givenAccounts);
    return new Configuration(
        plain,
        tls,
        adminPort,
        cluster,
        root.list("balancers", Subnet::parse),
        root.list("sourcetable", ConfigurationReader::tableRecord),
        Map.copyOf(accounts),
        Map.copyOf(named),
        List.copyOf(patterns),
        root.sectionOrEmpty("limits", Limits::read));
  }

  private Tls readTls(Section section) {
    return new Tls(
        address(section, null, "2102"),
        section.required("certificate", this::besideFile),
        section.required("key", this::besideFile));
  }

  private Admin readAdmin(Section section) {
    InetSocketAddress address = address(section, admin, "2180");
    Secret token = section.value("token", this::secret);
    return section.checked("listen", key -> new Admin(address, token));
  }

  private Cluster readCluster(Section section) {
    return Cluster.read(section, natsServers, this::besideFile);
  }

  private Map<String, Account> readAccounts(Section section) {
    Map<String, Account> accounts = new HashMap<>();
    for (String name : section.keys()) {
      section.checked(name, Account::validName);
      accounts.put(name, section.sectionOrEmpty(name, account -> readAccount(name, account)));
    }
    return accounts;
  }

  private Account readAccount(String name, Section section) {
    return new Account(
        name,
        section.required("password", this::secret),
        section.names("upload", MountpointNames.NONE),
        section.names("download", MountpointNames.NONE),
        section.integer("connections", 1, Account.NO_LIMIT, Account.NO_LIMIT),
        section.value("expires", Account::expiry),
        section.flag("disabled", false));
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
