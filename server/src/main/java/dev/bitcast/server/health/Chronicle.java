package dev.bitcast.server.health;

import dev.bitcast.internal.RecentMap;
import dev.bitcast.server.health.Incidents.Incident;
import dev.bitcast.server.health.Verdict.Grade;
import dev.bitcast.server.stream.CasterFinding;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * Tells the log and the list of incidents what happens to one mountpoint. An outage lasts until the
 * probation after it is over, so a base that comes and goes fills neither.
 */
final class Chronicle {
  private static final long REPEAT_MILLIS = 600_000;
  private static final int MAX_REASONS = 16;

  private final String name;
  private final Incidents incidents;
  private final BiConsumer<Level, String> log;
  private final Set<String> reasons = new HashSet<>();
  private final Map<String, Long> warningsSeenAt = new RecentMap<>(MAX_REASONS);
  private @Nullable Incident outage;
  private boolean isInMaintenance;

  Chronicle(String name, Incidents incidents, BiConsumer<Level, String> log) {
    this.name = name;
    this.incidents = incidents;
    this.log = log;
  }

  void note(Verdict verdict, long now, Instant date) {
    Grade grade = verdict.grade();
    if (isInMaintenance != (grade == Grade.MAINTENANCE)) {
      isInMaintenance = !isInMaintenance;
      log.accept(Level.INFO, name + (isInMaintenance ? " is in" : " is out of") + " maintenance");
    }
    if (grade == Grade.FAULTY) {
      noteFault(verdict, date);
    } else if (outage != null) {
      noteEnd(outage, grade, date);
    }
    for (CasterFinding finding : verdict.findings()) {
      if (!finding.serious() && !isInMaintenance && !finding.kind().equals(PositionChecks.MOVED)) {
        Long seenAt = warningsSeenAt.put(finding.summary(), now);
        if (seenAt == null || now - seenAt >= REPEAT_MILLIS) {
          log.accept(Level.WARN, name + " has a warning: " + text(finding));
        }
      }
    }
  }

  void note(Move move) {
    String length = PositionChecks.length(move.metres());
    incidents.add(
        new Incident(
            Incidents.Kind.MOVE, name, move.at(), move.at(), "The base moved by " + length));
    log.accept(
        Level.WARN,
        "%s has moved by %s, from %s to %s"
            .formatted(
                name, length, PositionChecks.text(move.from()), PositionChecks.text(move.to())));
  }

  private void noteFault(Verdict verdict, Instant date) {
    if (outage == null) {
      outage =
          new Incident(
              Incidents.Kind.OUTAGE, name, date, null, verdict.findings().get(0).summary());
      incidents.add(outage);
    } else if (outage.until() != null) {
      setEnd(outage, null);
    }
    for (CasterFinding finding : verdict.findings()) {
      if (finding.serious() && reasons.size() < MAX_REASONS && reasons.add(finding.summary())) {
        log.accept(Level.WARN, name + " is faulty: " + text(finding));
      }
    }
  }

  private void noteEnd(Incident open, Grade grade, Instant date) {
    if (open.until() == null) {
      setEnd(open, date);
    }
    if (grade != Grade.RECOVERING && grade != Grade.STARTING) {
      outage = null;
      reasons.clear();
      if (grade == Grade.SOUND || grade == Grade.WARNING) {
        log.accept(Level.INFO, name + " is sound again");
      }
    }
  }

  private void setEnd(Incident open, @Nullable Instant end) {
    outage = open.endedAt(end);
    incidents.replace(open, outage);
  }

  private static String text(CasterFinding finding) {
    return finding.summary() + ". " + finding.evidence();
  }
}
