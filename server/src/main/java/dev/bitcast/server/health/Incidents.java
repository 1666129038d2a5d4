package dev.bitcast.server.health;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The latest outages and moves of all mountpoints. Any thread may call it. */
public final class Incidents {
  static final int MAX_RECENT = 200;

  /** One base cannot push all the others out of the record. */
  static final int MAX_PER_MOUNTPOINT = 10;

  /** The names appear in JSON, in lower case. */
  public enum Kind {
    OUTAGE,
    MOVE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** {@code until} is null while an outage lasts. */
  public record Incident(
      Kind kind, String mountpoint, Instant since, @Nullable Instant until, String summary) {

    Incident endedAt(@Nullable Instant end) {
      return new Incident(kind, mountpoint, since, end, summary);
    }
  }

  private final List<Incident> recent = new ArrayList<>();

  synchronized void add(Incident incident) {
    List<Incident> own =
        recent.stream().filter(each -> each.mountpoint.equals(incident.mountpoint)).toList();
    if (own.size() >= MAX_PER_MOUNTPOINT) {
      recent.remove(own.get(0));
    } else if (recent.size() >= MAX_RECENT) {
      recent.remove(0);
    }
    recent.add(incident);
  }

  synchronized void replace(Incident before, Incident after) {
    Collections.replaceAll(recent, before, after);
  }

  /** Returns them newest first. */
  public synchronized List<Incident> recent() {
    List<Incident> incidents = new ArrayList<>(recent);
    Collections.reverse(incidents);
    return incidents;
  }
}
