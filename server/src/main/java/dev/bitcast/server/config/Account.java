package dev.bitcast.server.config;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Someone who may upload or download, over so many connections at once.
 *
 * @param expires the first moment at which it no longer works, or null
 */
public record Account(
    String name,
    Secret password,
    MountpointNames upload,
    MountpointNames download,
    int connections,
    @Nullable Instant expires,
    boolean disabled) {

  /** The account behind a bare source password. Its colon keeps any user name from clashing. */
  public static final String ANY_SOURCE = ":source";

  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private static final Pattern NAME = Pattern.compile("[^:\\p{Cc}]{1,100}");

  /** Makes an account that works for ever. */
  public Account(
      String name,
      Secret password,
      MountpointNames upload,
      MountpointNames download,
      int connections) {
    this(name, password, upload, download, connections, null, false);
  }

  /** Returns the rights that a program or a service has given one connection. */
  public static Account decidedOutside(
      String name,
      MountpointNames upload,
      MountpointNames download,
      int connections,
      @Nullable Instant expires) {
    return new Account(name, Secret.NONE, upload, download, connections, expires, false);
  }

  /** Returns the name if Basic authentication can carry it. */
  public static String validName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("a user name needs 1 to 100 characters, and no ':'");
    }
    return name;
  }

  /** Reads a last day, which counts to its end in UTC, or a time with its offset. */
  public static Instant expiry(String text) {
    try {
      return text.length() == "2027-03-31".length()
          ? endOf(LocalDate.parse(text))
          : OffsetDateTime.parse(text.replaceFirst(" ", "T")).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "must be a day like 2027-03-31 or a time like 2027-03-31T18:00:00Z, not '" + text + "'",
          e);
    }
  }

  /** Returns the first moment after an account's last day. */
  public static Instant endOf(LocalDate lastDay) {
    return lastDay.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  /** Writes what {@link #expiry} reads. */
  static String expiryText(Instant time) {
    LocalDate lastDay = LocalDate.ofInstant(time, ZoneOffset.UTC).minusDays(1);
    return endOf(lastDay).equals(time) ? lastDay.toString() : time.toString();
  }

  public boolean hasNoRights() {
    return upload.patterns().isEmpty() && download.patterns().isEmpty();
  }

  public boolean isDecidedOutside() {
    return password.equals(Secret.NONE);
  }

  public boolean isExpiredAt(Instant now) {
    return expires != null && !now.isBefore(expires);
  }
}
