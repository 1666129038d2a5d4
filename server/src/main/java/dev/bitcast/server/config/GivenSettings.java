package dev.bitcast.server.config;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What code or options have set. It wins over the file.
 *
 * @param mountpoints by name or pattern, in order, each with the keys that the file would have
 * @param hasDecider whether the program decides logins
 */
public record GivenSettings(
    @Nullable InetSocketAddress listen,
    Configuration.@Nullable Tls tls,
    @Nullable InetSocketAddress admin,
    List<NatsServer> natsServers,
    Map<String, Account> accounts,
    Map<String, Map<String, ?>> mountpoints,
    boolean hasDecider) {

  public static final GivenSettings NONE = ofAccounts(Map.of());

  public static GivenSettings ofAccounts(Map<String, Account> accounts) {
    return new GivenSettings(null, null, null, List.of(), accounts, Map.of(), false);
  }
}
