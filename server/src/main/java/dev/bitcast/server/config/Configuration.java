package dev.bitcast.server.config;

import dev.bitcast.ntrip.SourcetableEntry;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** All settings of a caster at one time. It is immutable; a reload makes another. */
public record Configuration(
    InetSocketAddress listen,
    @Nullable Tls tls,
    @Nullable Admin admin,
    @Nullable Cluster cluster,
    List<Subnet> balancers,
    List<SourcetableEntry> records,
    Map<String, Account> accounts,
    List<Path> accountFiles,
    @Nullable LoginService loginService,
    Map<String, Mountpoint> named,
    List<Map.Entry<String, Mountpoint>> patterns,
    Limits limits) {

  /** The TLS port, with its PEM files or else with a context that a program has made. */
  public record Tls(
      InetSocketAddress listen,
      @Nullable Path certificate,
      @Nullable Path key,
      @Nullable SSLContext context) {}

  /** The admin port. */
  public record Admin(InetSocketAddress listen, @Nullable Secret token, @Nullable Tiles tiles) {
    public Admin {
      if (token == null && !listen.getAddress().isLoopbackAddress()) {
        throw new IllegalArgumentException(
            "an admin port beyond loopback needs 'admin.token' in the configuration file");
      }
    }
  }

  /** Tells whether a peer is trusted to say, in a PROXY header, whom it connects for. */
  public boolean isBalancer(InetSocketAddress peer) {
    return balancers.stream().anyMatch(subnet -> subnet.contains(peer));
  }

  /** Returns the settings under this very name, or else under the first pattern that matches. */
  public Mountpoint mountpoint(String name) {
    Mountpoint exact = named.get(name);
    if (exact != null) {
      return exact;
    }
    for (Map.Entry<String, Mountpoint> pattern : patterns) {
      if (Glob.matches(pattern.getKey(), name)) {
        return pattern.getValue();
      }
    }
    return Mountpoint.PRIVATE;
  }

  /** Returns an account of earlier settings as it is now, unless it or its password has gone. */
  public @Nullable Account current(@Nullable Account earlier) {
    if (earlier == null || earlier.isDecidedOutside()) {
      return earlier;
    }
    Account now = accounts.get(earlier.name());
    return now != null && now.password().equals(earlier.password()) ? now : null;
  }

  /** Returns the mountpoint at which this one's stream enters the caster, which may be itself. */
  public String origin(String name) {
    Derivation derivation = mountpoint(name).derivation();
    return derivation == null ? name : derivation.origin();
  }

  /** Tells whether a mountpoint's stream is pulled only while rovers ask for it. */
  public boolean isOnDemand(String name) {
    Relay relay = mountpoint(origin(name)).relay();
    return relay != null && relay.onDemand();
  }

  /** A pattern that happens to match a derived mountpoint gives no way round its source's lock. */
  public boolean mayDownload(@Nullable Account account, String name) {
    Mountpoint settings = mountpoint(name);
    if (settings.open()) {
      return true;
    }
    return account != null
        && account.download().contains(name)
        && (settings.derivation() == null
            || account.download().patterns().contains(name)
            || mayDownload(account, settings.derivation().from()));
  }

  /** Tells whether any base, there or yet to come, is both in a rule and open to an account. */
  public boolean mayReadABase(@Nullable Account account, Mountpoint.Nearest rule) {
    Stream<String> rights =
        Stream.of(
                account == null ? List.<String>of() : account.download().patterns(),
                patterns.stream().map(Map.Entry::getKey).toList(),
                named.keySet())
            .flatMap(Collection::stream);
    return rights
        .flatMap(right -> rule.bases().patterns().stream().flatMap(b -> Glob.example(b, right)))
        .anyMatch(
            name ->
                mountpoint(name).hasOwnStream()
                    && mountpoint(name).base().routable()
                    && mayDownload(account, name));
  }

  public boolean mayUpload(@Nullable Account account, String name) {
    return account != null && account.upload().contains(name) && mountpoint(name).takesUploads();
  }
}
