package dev.bitcast.server.health;

import dev.bitcast.server.stream.CasterFinding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How this node's connections to other casters are doing. Any thread may call it. */
public final class Upstreams {
  private final Map<String, Map<Object, Optional<CasterFinding>>> links = new HashMap<>();

  public static CasterFinding failure(String reason) {
    return new CasterFinding(
        "upstream",
        true,
        "The other caster does not serve the relay",
        reason + ".",
        "Check relay.url with its password, and the other caster.");
  }

  /** Says what is wrong with a link, or with null that nothing is. */
  public synchronized void report(String mountpoint, Object link, @Nullable CasterFinding fault) {
    links
        .computeIfAbsent(mountpoint, name -> new HashMap<>())
        .put(link, Optional.ofNullable(fault));
  }

  public synchronized void remove(String mountpoint, Object link) {
    links.computeIfPresent(
        mountpoint, (name, own) -> own.remove(link) != null && own.isEmpty() ? null : own);
  }

  synchronized boolean isIdle(String mountpoint) {
    return !links.containsKey(mountpoint);
  }

  /** A fault of only some links is a warning, as their rovers may be outside the network. */
  synchronized List<CasterFinding> findings(String mountpoint) {
    Map<Object, Optional<CasterFinding>> own = links.getOrDefault(mountpoint, Map.of());
    List<CasterFinding> faults = own.values().stream().flatMap(Optional::stream).toList();
    if (faults.isEmpty()) {
      return List.of();
    }
    CasterFinding first = faults.get(0);
    String share =
        own.size() == 1
            ? ""
            : " %s of %s connections upstream have a fault.".formatted(faults.size(), own.size());
    return List.of(
        new CasterFinding(
            first.kind(),
            faults.size() == own.size(),
            first.summary(),
            (first.evidence() + share).strip(),
            first.remedy()));
  }
}
