package dev.bitcast.server.health;

import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint.Nearest;
import java.util.function.Predicate;

/** The bases from which a nearest-base mountpoint chooses, for a rover with some rights. */
public record NearestBases(Configuration configuration, Nearest rule, Predicate<String> mayRead) {
  /** A derived mountpoint stands where its source does, and gives way to it. */
  public boolean contains(String base) {
    return isOffered(base)
        && configuration.mountpoint(base).sources().stream().noneMatch(this::isOffered);
  }

  private boolean isOffered(String base) {
    var settings = configuration.mountpoint(base).base();
    return settings.routable()
        && !settings.maintenance()
        && rule.bases().contains(base)
        && mayRead.test(base);
  }
}
