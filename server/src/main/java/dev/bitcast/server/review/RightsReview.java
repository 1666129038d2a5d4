package dev.bitcast.server.review;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.BaseSettings;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Glob;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Mountpoint.Nearest;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.text.internal.NearestNames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds accounts and mountpoints that do not fit each other. */
public final class RightsReview {
  private static final int MAX_WARNINGS = 100;

  /** Up to this, a distance was surely meant in kilometres. */
  private static final int KILOMETRES = 200;

  private final Configuration settings;
  private final boolean anyLogin;
  private final SortedMap<String, Mountpoint> named;
  private final Set<String> uploadNames = new TreeSet<>();
  private final Set<String> uploadPatterns = new TreeSet<>();
  private final Map<String, List<String>> streamsByPattern = new HashMap<>();

  /** Accounts with the same rights, which are judged once. */
  private final Map<List<MountpointNames>, List<Account>> groups = new LinkedHashMap<>();

  private final List<String> warnings = new ArrayList<>();

  private RightsReview(Configuration settings, boolean anyLogin, boolean anyUpload) {
    this.settings = settings;
    this.anyLogin = anyLogin;
    named = new TreeMap<>(settings.named());
    if (anyLogin || anyUpload) {
      uploadPatterns.add("*");
    }
    for (Account account : settings.accounts().values()) {
      groups
          .computeIfAbsent(List.of(account.upload(), account.download()), k -> new ArrayList<>())
          .add(account);
      if (!account.disabled()) {
        for (String right : account.upload().patterns()) {
          (right.contains("*") ? uploadPatterns : uploadNames).add(right);
        }
      }
    }
  }

  /**
   * Returns a line for each mistake.
   *
   * @param anyLogin whether a program or a service may give rights that no account has
   * @param anyUpload whether any mountpoint may get a source without an account
   */
  public static List<String> warnings(
      Configuration settings, boolean anyLogin, boolean anyUpload, Instant now) {
    RightsReview review = new RightsReview(settings, anyLogin, anyUpload);
    review.named.forEach(review::checkMountpoint);
    review.checkPatterns();
    review.groups.values().forEach(review::checkRights);
    List<Account> expired =
        settings.accounts().values().stream()
            .filter(account -> !account.disabled() && account.isExpiredAt(now))
            .toList();
    if (!expired.isEmpty()) {
      review.warn(who(expired) + " expired");
    }
    if (review.isFull()) {
      review.warnings.add("there may be more; only the first " + MAX_WARNINGS + " are shown");
    }
    return review.warnings;
  }

  private void checkMountpoint(String name, Mountpoint mountpoint) {
    if (mountpoint.takesUploads() && !canHaveStream(name)) {
      warn("no account may upload " + name + hint(name));
    } else if (mountpoint.derivation() != null && !canHaveStream(name)) {
      String origin = settings.origin(name);
      warn(name + " is derived from " + origin + ", which no account may upload" + hint(origin));
    }
    if (!anyLogin && !isRead(name)) {
      warn("nobody may read " + name + ": it is not open, and no account has it under download");
    }
    if (mountpoint.nearest() != null) {
      checkNearest(name, mountpoint, mountpoint.nearest());
    }
    if (!mountpoint.hasOwnStream() && deniesNmea(name, mountpoint)) {
      warn(name + " has table.nmea false, so many rovers will not send the position that it needs");
    }
    BaseSettings base = mountpoint.base();
    if (mountpoint.derivation() == null
        && base.pin() != null
        && base.tablePosition() != null
        && base.tablePosition().distanceTo(base.pin().position()) > BaseSettings.TABLE_METRES) {
      warn(name + " has a pin far from its table.position, so no stream can agree with both");
    }
    long pause = mountpoint.derivation() == null ? 0 : mountpoint.derivation().epochMillis();
    if (pause >= settings.limits().sourceGraceMillis()) {
      warn(
          name
              + " has an epoch-interval of limits.source-grace-seconds or more, which ends its rovers");
    } else if (pause >= mountpoint.staleMillis()) {
      warn(name + " has an epoch-interval of its stale-seconds or more, so it keeps going stale");
    }
  }

  private void checkNearest(String name, Mountpoint mountpoint, Nearest rule) {
    if (rule.bases().patterns().isEmpty()) {
      warn(name + " has an empty list of bases");
    }
    for (String pattern : rule.bases().patterns()) {
      List<String> streams = streams(pattern);
      if (streams.stream().allMatch(name::equals)) {
        warn(name + ": no account may upload a base that '" + pattern + "' names" + hint(pattern));
      } else if (streams.stream().noneMatch(this::isBase)) {
        warn(
            name
                + ": '"
                + pattern
                + "' names no base; a mountpoint that is nearest, on demand or not routable is none");
      } else {
        checkCase(name, pattern);
      }
    }
    if (mountpoint.open() && !settings.mayReadABase(null, rule)) {
      warn(name + " is open and none of its bases is, so every rover is refused");
    }
    if (rule.maxDistance() <= KILOMETRES) {
      warn(name + " serves only rovers within " + rule.maxDistance() + " metres of a base");
    }
  }

  private void checkPatterns() {
    List<String> earlier = new ArrayList<>();
    for (Map.Entry<String, Mountpoint> entry : settings.patterns()) {
      String pattern = entry.getKey();
      if (isFull()) {
        return;
      }
      String first =
          earlier.stream()
              .filter(other -> Glob.matches(other, Glob.instance(pattern)))
              .findFirst()
              .orElse(null);
      if (first != null) {
        warn("the settings of '" + pattern + "' are never used, as '" + first + "' comes first");
      } else if (!pattern.equals("*") && streams(pattern).isEmpty()) {
        warn("no account may upload a mountpoint that '" + pattern + "' names" + hint(pattern));
      }
      earlier.add(pattern);
    }
  }

  private void checkRights(List<Account> group) {
    List<Account> enabled = group.stream().filter(account -> !account.disabled()).toList();
    if (enabled.isEmpty() || isFull()) {
      return;
    }
    Account account = enabled.get(0);
    String who = who(enabled);
    if (account.hasNoRights()) {
      warn(who + " may neither upload nor download");
    }
    for (String right : account.upload().patterns()) {
      if (!right.contains("*") && !settings.mountpoint(right).takesUploads()) {
        warn(who + " may upload " + right + ", which takes no upload");
      }
    }
    for (String right : account.download().patterns()) {
      List<String> streams = streams(right);
      if (streams.isEmpty()) {
        if (!named.containsKey(right)) {
          warn(who + " may download '" + right + "', which no account may upload" + hint(right));
        }
      } else if (streams.stream().noneMatch(name -> settings.mayDownload(account, name))) {
        warn(
            who
                + " can read nothing by '"
                + right
                + "': name a derived mountpoint exactly, or its source too");
      } else {
        checkCase(who, right);
      }
    }
    named.forEach(
        (name, mountpoint) -> {
          Nearest rule = mountpoint.nearest();
          if (rule != null
              && !mountpoint.open()
              && account.download().contains(name)
              && !settings.mayReadABase(account, rule)
              && rule.bases().patterns().stream()
                  .flatMap(base -> streams(base).stream())
                  .anyMatch(this::isBase)) {
            warn(who + " may read " + name + " but none of its bases; add them under download");
          }
        });
  }

  /** Where any name may be uploaded, a slip of case is the one that can still be told. */
  private void checkCase(String who, String name) {
    if (!named.containsKey(name) && !uploadNames.contains(name)) {
      knownNames()
          .filter(name::equalsIgnoreCase)
          .findFirst()
          .ifPresent(
              known ->
                  warn(who + " names " + name + ", and case matters; did you mean " + known + "?"));
    }
  }

  /** Returns names that stand for all the streams that a pattern can come to match. */
  private List<String> streams(String pattern) {
    return streamsByPattern.computeIfAbsent(
        pattern,
        key -> {
          Stream<String> names =
              !key.contains("*")
                  ? Stream.of(key)
                  : Stream.concat(knownNames(), uploadPatterns.stream())
                      .flatMap(other -> Glob.example(key, other));
          return names.filter(this::canHaveStream).toList();
        });
  }

  private boolean canHaveStream(String name) {
    String origin = settings.origin(name);
    return !settings.mountpoint(origin).takesUploads()
        || uploadNames.contains(origin)
        || uploadPatterns.stream().anyMatch(pattern -> Glob.matches(pattern, origin));
  }

  /** Nearest-base rovers never start a relay on demand, as it has no position until it runs. */
  private boolean isBase(String name) {
    Mountpoint mountpoint = settings.mountpoint(name);
    return mountpoint.hasOwnStream() && mountpoint.base().routable() && !settings.isOnDemand(name);
  }

  private boolean isRead(String name) {
    return settings.mayDownload(null, name)
        || groups.values().stream()
            .filter(group -> settings.mayDownload(group.get(0), name))
            .anyMatch(group -> group.stream().anyMatch(account -> !account.disabled()))
        || named.values().stream().anyMatch(other -> other.sources().contains(name));
  }

  private static boolean deniesNmea(String name, Mountpoint mountpoint) {
    StreamEntry.Builder entry = StreamEntry.builder(name).wantsPosition(true);
    mountpoint.tableOverrides().values().forEach(override -> override.accept(entry));
    return !entry.build().wantsPosition();
  }

  private Stream<String> knownNames() {
    return Stream.concat(named.keySet().stream(), uploadNames.stream());
  }

  private String hint(String typed) {
    if (isFull()) {
      return "";
    }
    List<String> close =
        Stream.concat(knownNames(), uploadPatterns.stream())
            .filter(name -> !name.equals(typed) && !name.equals("*"))
            .filter(name -> NearestNames.isSlipFor(typed, name))
            .toList();
    return NearestNames.of(typed, close, 1).stream()
        .findFirst()
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  private static String who(List<Account> accounts) {
    String first = "the account '" + accounts.get(0).name() + "'";
    return accounts.size() == 1 ? first : first + " and " + (accounts.size() - 1) + " more";
  }

  private void warn(String warning) {
    if (!isFull()) {
      warnings.add(warning);
    }
  }

  private boolean isFull() {
    return warnings.size() >= MAX_WARNINGS;
  }
}
