package dev.bitcast.server.access;

import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.MountpointNames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which a program or a service lets one login in.
 *
 * @param account the name to count and log it under, or null for the user name
 * @param bases what a nearest-base mountpoint may choose from
 */
public record Grant(
    @Nullable String account, int connections, @Nullable Instant expires, MountpointNames bases) {

  public static final Grant PLAIN = new Grant(null, Account.NO_LIMIT, null, MountpointNames.ALL);

  public Grant withAccount(String name) {
    return new Grant(Account.validName(name), connections, expires, bases);
  }

  public Grant withConnections(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("the connections must be 1 or more");
    }
    return new Grant(account, limit, expires, bases);
  }

  public Grant withExpiry(Instant time) {
    return new Grant(account, connections, time, bases);
  }

  public Grant withBases(List<String> patterns) {
    return new Grant(account, connections, expires, MountpointNames.of(patterns));
  }

  public LoginResult accept(LoginQuestion login) {
    List<String> names = new ArrayList<>(List.of(login.mountpoint()));
    if (!login.upload()) {
      names.addAll(bases.patterns());
    }
    MountpointNames rights = new MountpointNames(List.copyOf(names));
    return LoginResult.accepted(
        Account.decidedOutside(
            account != null ? account : login.user(),
            login.upload() ? rights : MountpointNames.NONE,
            login.upload() ? MountpointNames.NONE : rights,
            connections,
            expires));
  }
}
