package dev.bitcast.server.accounts;

import dev.bitcast.server.config.Account;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the dates of one column. Whether 03/04/2027 is in March or in April is learnt from the
 * other dates of the column, and never guessed.
 */
final class ListDates {
  private static final String TIME =
      "(?:[T, ]+(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.\\d+)?)? ?"
          + "(?<half>[AP]M)? ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?"
              + "(?<one>\\d{4}|\\d\\d?|[A-Z]{3,9})(?:ST|ND|RD|TH)?(?<mark>[-/., ]+)"
              + "(?<two>\\d\\d?|[A-Z]{3,9})(?:ST|ND|RD|TH)?[-/., ]+(?<three>\\d{4}|\\d\\d?)"
              + TIME);

  private boolean dayFirst;
  private boolean monthFirst;

  ListDates(Stream<String> column) {
    column
        .map(ListDates::match)
        .filter(Matcher::matches)
        .filter(date -> date.group("one").length() < 3 && date.group("two").length() < 3)
        .forEach(
            date -> {
              dayFirst |= number(date, "one") > 12;
              monthFirst |= number(date, "two") > 12;
            });
  }

  /** Returns when an account with this last day, or this time, stops working. */
  Instant expiry(String text) {
    Matcher date = match(text);
    try {
      if (date.matches()) {
        return withTime(day(date, text), date);
      }
    } catch (DateTimeException | NumberFormatException impossible) {
      // Told below.
    }
    throw new IllegalArgumentException("'" + text + "' is no date; write it like 2027-03-31");
  }

  private LocalDate day(Matcher date, String text) {
    String one = date.group("one");
    if (one.matches("\\d{4}")) {
      return LocalDate.of(number(date, "one"), month(date.group("two")), number(date, "three"));
    }
    boolean shortYear = date.group("three").length() < 4;
    int year = number(date, "three") + (shortYear ? 2000 : 0);
    if (one.length() >= 3) {
      return LocalDate.of(year, month(one), number(date, "two"));
    }
    if (date.group("two").length() >= 3) {
      return LocalDate.of(year, month(date.group("two")), number(date, "one"));
    }
    int first = number(date, "one");
    int second = number(date, "two");
    // Nobody puts the month first between dots, but 27-03-31 may have its year first.
    boolean dotted = date.group("mark").startsWith(".") && !monthFirst;
    boolean unclear = first != second && !dotted && dayFirst == monthFirst;
    if (unclear || (shortYear && date.group("mark").equals("-"))) {
      throw new IllegalArgumentException(
          "'" + text + "' can be read in two ways; format the column as YYYY-MM-DD");
    }
    return dotted || dayFirst
        ? LocalDate.of(year, second, first)
        : LocalDate.of(year, first, second);
  }

  /** A spreadsheet writes midnight after what was typed as a day. */
  private static Instant withTime(LocalDate day, Matcher date) {
    int hour = number(date, "hour");
    if (date.group("half") != null) {
      hour = hour % 12 + (date.group("half").equals("PM") ? 12 : 0);
    }
    LocalTime time = LocalTime.of(hour, number(date, "minute"), number(date, "second"));
    String zone = date.group("zone");
    if (zone == null && time.equals(LocalTime.MIDNIGHT)) {
      return Account.endOf(day);
    }
    boolean utc = zone == null || Character.isLetter(zone.charAt(0));
    return day.atTime(time).toInstant(utc ? ZoneOffset.UTC : ZoneOffset.of(zone));
  }

  private static int month(String text) {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(text))
        .findFirst()
        .map(Month::getValue)
        .orElseGet(() -> Integer.parseInt(text));
  }

  private static int number(Matcher date, String group) {
    String digits = date.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Matcher match(String text) {
    return DATE.matcher(text.toUpperCase(Locale.ROOT).replaceAll("\\p{Z}", " "));
  }
}
