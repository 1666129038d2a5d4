package dev.bitcast.server.health;

import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.health.Verdict.Fitness;
import dev.bitcast.server.health.Verdict.Grade;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Inspection;
import dev.bitcast.server.stream.Site;
import dev.bitcast.stream.Finding.Kind;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Judges one mountpoint by what it sends and what it did before. Any thread may call it. */
final class BaseHistory {
  /** How long a base has to be better before it gets rovers back. */
  static final long PROBATION_MILLIS = 30_000;

  /** Bases take a while to come back after the caster starts, which is not worth a line each. */
  private static final long START_MILLIS = 60_000;

  /** Thousands of rovers ask about the same bases, so a verdict stands for this long. */
  private static final long REUSE_MILLIS = 200;

  /** Sources that end this often in a row before they are judged could hide any fault. */
  private static final int MAX_SHORT_UPLOADS = 2;

  private static final String NO_SOURCE = "no-source";
  private static final String SILENT = "silent";
  private static final Pattern RTCM_3 = Pattern.compile("(?i)RTCM.{0,2}3.*|RTCM");

  /** With one of these a base serves no nearest-base rover, even if there is no other. */
  private static final Set<String> UNFIT =
      Set.of(
          NO_SOURCE,
          SILENT,
          PositionChecks.OFF_PIN,
          CasterFinding.kindOf(Kind.NO_DATA),
          CasterFinding.kindOf(Kind.NOT_RTCM3),
          CasterFinding.kindOf(Kind.STALLED),
          CasterFinding.kindOf(Kind.NO_OBSERVATIONS),
          CasterFinding.kindOf(Kind.NO_POSITION),
          CasterFinding.kindOf(Kind.INVALID_POSITION),
          CasterFinding.kindOf(Kind.WRONG_POSITION));

  private static final CasterFinding RECONNECTS =
      new CasterFinding(
          "reconnecting",
          true,
          "The source keeps reconnecting",
          "Its last connections each ended within seconds.",
          "Check the base's power and link, and that no second base uses its mountpoint.");

  /** What a verdict rests on. */
  private record Input(
      Configuration configuration,
      @Nullable Description description,
      boolean hasSource,
      long heardAt) {
    @SuppressWarnings("ReferenceEquality") // A change makes a new object.
    boolean isSame(Configuration settings, @Nullable Status status) {
      return configuration == settings
          && status != null
          && description == status.description()
          && hasSource == status.hasSource()
          // For a source on another node, this time moves with the clock.
          && Math.abs(status.heardAt() - heardAt) < REUSE_MILLIS;
    }
  }

  private final String name;
  private final Clock clock;
  private final Chronicle chronicle;
  private final PositionChecks positions = new PositionChecks();
  private final long createdAt;
  private @Nullable Input input;
  private @Nullable Verdict verdict;
  private volatile long judgedAt;
  private boolean hasWorked;
  private Fitness fitness = Fitness.SOUND;
  private long probationUntil = Long.MIN_VALUE;
  private Inspection upload = Inspection.NONE;
  private int shortUploads;

  BaseHistory(String name, Clock clock, Chronicle chronicle, long now) {
    this.name = name;
    this.clock = clock;
    this.chronicle = chronicle;
    createdAt = now;
    judgedAt = now;
  }

  long judgedAt() {
    return judgedAt;
  }

  /**
   * Judges a mountpoint that has a stream of its own.
   *
   * @param upstream what is wrong where the stream is pulled or derived from
   */
  synchronized Verdict judge(
      Configuration configuration,
      @Nullable Status status,
      Supplier<List<CasterFinding>> upstream,
      long now) {
    if (verdict != null
        && input != null
        && input.isSame(configuration, status)
        && now - judgedAt < REUSE_MILLIS) {
      return verdict;
    }
    Mountpoint settings = configuration.mountpoint(name);
    Input given =
        status == null
            ? new Input(configuration, null, false, 0)
            : new Input(configuration, status.description(), status.hasSource(), status.heardAt());
    input = given;
    hasWorked |= status != null && status.receivedBytes() > 0;
    Description stream = given.description;
    if (stream != null) {
      follow(stream, now);
    }
    List<CasterFinding> findings = new ArrayList<>();
    if (stream == null || !given.hasSource) {
      findings.addAll(upstream.get());
      if (findings.isEmpty() && configuration.isOnDemand(name)) {
        return conclude(settings, findings, Grade.UNJUDGED, now);
      }
      findings.add(noSource(settings));
    } else if (now - given.heardAt >= settings.staleMillis()) {
      findings.add(silent(settings, now - given.heardAt));
    } else if (isOtherFormat(stream, settings)) {
      return conclude(settings, findings, Grade.UNJUDGED, now);
    } else {
      diagnose(findings, stream, settings, now);
      upstream.get().stream()
          .filter(theirs -> findings.stream().noneMatch(own -> own.kind().equals(theirs.kind())))
          .toList()
          .forEach(findings::add);
    }
    return conclude(settings, findings, upload.isEarly() ? Grade.STARTING : Grade.SOUND, now);
  }

  /** Judges a mountpoint whose rovers get other streams, by what is wrong with those. */
  synchronized Verdict judge(
      Mountpoint settings, List<CasterFinding> findings, boolean isIdle, long now) {
    input = null;
    hasWorked |= findings.isEmpty();
    return conclude(
        settings, new ArrayList<>(findings), isIdle ? Grade.UNJUDGED : Grade.SOUND, now);
  }

  private void follow(Description stream, long now) {
    Site site = stream.site();
    Move move = site == null ? null : positions.note(site, now, clock.instant());
    if (move != null) {
      chronicle.note(move);
    }
    Inspection latest = stream.inspection();
    if (!latest.isEarly()) {
      shortUploads = 0;
    } else if (latest.upload() == 0) {
      return;
    } else if (upload.isEarly() && upload.upload() != 0 && upload.upload() != latest.upload()) {
      shortUploads++;
    }
    upload = latest;
  }

  private void diagnose(
      List<CasterFinding> findings, Description stream, Mountpoint settings, long now) {
    findings.addAll(stream.inspection().findings());
    if (shortUploads >= MAX_SHORT_UPLOADS) {
      findings.add(RECONNECTS);
    }
    Site site = stream.site();
    if (site != null) {
      positions.diagnose(findings, site, settings.base(), now);
    }
  }

  /** The caster carries any format, and one that is declared is no fault. */
  private static boolean isOtherFormat(Description stream, Mountpoint settings) {
    String listed = settings.base().tableFormat();
    String measured = stream.entry().format();
    String format = listed != null ? listed : measured.equals("RAW") ? "" : measured;
    return !format.isEmpty() && !RTCM_3.matcher(format).matches() && stream.site() == null;
  }

  private Verdict conclude(
      Mountpoint settings, List<CasterFinding> findings, Grade unfaulted, long now) {
    findings.sort(Comparator.comparing(finding -> !finding.serious()));
    Fitness found = fitnessOf(findings);
    if (hasWorked) {
      // A mountpoint that only chooses among streams has no rovers to win back.
      if (found.compareTo(fitness) < 0 && settings.hasOwnStream()) {
        probationUntil = now + PROBATION_MILLIS;
      }
      fitness = found;
    }
    boolean isOnProbation = now < probationUntil;
    Grade grade = unfaulted;
    if (settings.base().maintenance()) {
      grade = Grade.MAINTENANCE;
    } else if (found != Fitness.SOUND) {
      grade = Grade.FAULTY;
    } else if (isOnProbation && unfaulted != Grade.UNJUDGED) {
      grade = Grade.RECOVERING;
    } else if (!findings.isEmpty()) {
      grade = Grade.WARNING;
    }
    Verdict next =
        new Verdict(
            grade,
            found,
            isOnProbation,
            unfaulted == Grade.STARTING,
            List.copyOf(findings),
            positions.lastMove(),
            positions.lastSeenAt());
    if (hasWorked || now - createdAt >= START_MILLIS) {
      chronicle.note(next, now, clock.instant());
    }
    verdict = next;
    judgedAt = now;
    return next;
  }

  private static Fitness fitnessOf(List<CasterFinding> findings) {
    return findings.stream()
        .filter(CasterFinding::serious)
        .map(
            finding ->
                UNFIT.contains(finding.kind())
                    ? Fitness.UNFIT
                    : finding.is(Kind.STALE) ? Fitness.LATE : Fitness.POOR)
        .max(Comparator.naturalOrder())
        .orElse(Fitness.SOUND);
  }

  private static CasterFinding noSource(Mountpoint settings) {
    if (settings.derivation() != null) {
      String from = settings.derivation().from();
      return new CasterFinding(
          NO_SOURCE,
          true,
          "Nothing comes from " + from,
          "This stream is made from that one.",
          "See why " + from + " has no stream.");
    }
    return settings.relay() != null
        ? new CasterFinding(
            NO_SOURCE,
            true,
            "The relay is not connected",
            "The caster keeps trying.",
            "Check relay.url, and the other caster.")
        : new CasterFinding(
            NO_SOURCE,
            true,
            "No source is connected",
            "Nothing uploads to this mountpoint.",
            "Check the base's power, link and password, and look for it among the refusals.");
  }

  private static CasterFinding silent(Mountpoint settings, long millis) {
    return new CasterFinding(
        SILENT,
        true,
        "The source is connected, but silent",
        "Nothing has come for " + millis / 1000 + " s.",
        settings.derivation() != null
            ? "Either "
                + settings.derivation().from()
                + " is silent, or the repairs pass too little of it."
            : "Check the receiver and its cable. Raise stale-seconds for a stream that sends less often.");
  }
}
