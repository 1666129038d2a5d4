package dev.bitcast.client;

import static dev.bitcast.client.internal.net.Url.require;

import dev.bitcast.gnss.GpsTime;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of files that rotate, like {@code logs/%Y-%m-%d_%H.rtcm3}. It is immutable.
 *
 * <pre>{@code
 * OutputLink log = Link.builder(FilePattern.parse("base-%Y%m%d.ubx")).buildOutput().start();
 * }</pre>
 *
 * <p>The keywords are {@code %Y %y %m %d %H %M %S %j %F} as in {@code date}, RTKLIB's {@code %h %n
 * %W %D %ha %hb %hc %t}, and {@code %%}. A new file starts each hour if the name has the hour, and
 * otherwise each day, or as RTKLIB's {@code ::S=HOURS} at the end says. A name shows the start of
 * its period in UTC, so it is the same after a restart.
 */
public final class FilePattern {
  private static final int MAX_LENGTH = 4096;
  private static final Pattern KEYWORD = Pattern.compile("%(h[abc]|[A-Za-z%])");

  /** Not the start of a word, as in {@code 50%done}, nor an escape of a URL, as in {@code %d0}. */
  private static final Pattern SURE_KEYWORD =
      Pattern.compile("%(h[abc]|[YymHMSjFhnWt]|[dD](?!\\p{XDigit}))(?![a-z])");

  private static final Pattern OPTIONS = Pattern.compile("(?i)(::(T|[SP]=[^:/\\\\]*))+$");
  private static final Pattern SWAP = Pattern.compile("(?i)::S=([^:]*)");
  private static final Instant GPS_START =
      new GpsTime(0).toLocalDateTime().toInstant(ZoneOffset.UTC);
  private static final double LONGEST_HOURS = 24 * 366;

  private final String name;
  private final Duration period;
  private final boolean hourAsLetter;

  private FilePattern(String name, Duration period, boolean hourAsLetter) {
    this.name = name;
    this.period = period;
    this.hourAsLetter = hourAsLetter;
  }

  /** Tells whether a file's name is meant as a pattern, be it a valid one or not. */
  public static boolean isPattern(String text) {
    return SURE_KEYWORD.matcher(text).find() || text.matches("(?is).*::S=.*");
  }

  /**
   * Reads a pattern. RTKLIB's {@code ::T} may follow it, but no tag file is written.
   *
   * @throws IllegalArgumentException for an unknown keyword, or none
   */
  public static FilePattern parse(String text) {
    require(
        text.length() <= MAX_LENGTH, "the pattern is longer than " + MAX_LENGTH + " characters");
    String name = OPTIONS.matcher(text).replaceFirst("");
    require(!name.contains("::"), "of RTKLIB's options, a pattern takes ::S=HOURS at its end");
    List<String> keywords = KEYWORD.matcher(name).results().map(found -> found.group(1)).toList();
    require(
        keywords.stream().anyMatch(keyword -> !keyword.equals("%")),
        "files that rotate need the time in their name, like base-%Y-%m-%d_%H.rtcm3");
    Matcher swap = SWAP.matcher(text.substring(name.length()));
    Duration period = swap.find() ? hours(swap.group(1)) : Duration.ZERO;
    // RINEX 2 names put the hour as a letter behind the day of the year.
    boolean hourAsLetter = keywords.contains("n") || keywords.contains("D");
    FilePattern pattern =
        new FilePattern(name, period.isZero() ? periodOf(keywords) : period, hourAsLetter);
    var unused = pattern.pathAt(GPS_START);
    return pattern;
  }

  /** Returns the time after which a new name is due. */
  public Duration period() {
    return period;
  }

  /** Returns the file that takes what arrives at that time. */
  public Path pathAt(Instant time) {
    long seconds = time.getEpochSecond() - GPS_START.getEpochSecond();
    Instant start = GPS_START.plusSeconds(seconds - Math.floorMod(seconds, period.toSeconds()));
    return Path.of(
        KEYWORD
            .matcher(name)
            .replaceAll(found -> valueOf(found.group(1), start.atOffset(ZoneOffset.UTC))));
  }

  /** Returns the pattern without its options. */
  @Override
  public String toString() {
    return name;
  }

  private static Duration hours(String text) {
    double hours = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : -1;
    long seconds = Math.round(hours * 3600);
    require(
        hours == 0 || (seconds >= 1 && hours <= LONGEST_HOURS),
        "::S= takes hours, like 24 or 0.25, from a second to a year");
    return Duration.ofSeconds(seconds);
  }

  private static Duration periodOf(List<String> keywords) {
    if (keywords.contains("t")) {
      return Duration.ofMinutes(15);
    }
    return keywords.stream().anyMatch(keyword -> keyword.matches("[hH].?"))
        ? Duration.ofHours(1)
        : Duration.ofDays(1);
  }

  private String valueOf(String keyword, OffsetDateTime time) {
    int hour = time.getHour();
    return switch (keyword) {
      case "%" -> "%";
      case "Y" -> digits(time.getYear(), 4);
      case "y" -> digits(time.getYear() % 100, 2);
      case "m" -> digits(time.getMonthValue(), 2);
      case "d" -> digits(time.getDayOfMonth(), 2);
      case "F" -> time.toLocalDate().toString();
      case "j", "n" -> digits(time.getDayOfYear(), 3);
      case "W" -> digits(Duration.between(GPS_START, time.toInstant()).toDays() / 7, 4);
      case "D" -> digits(time.getDayOfWeek().getValue() % 7, 1);
      case "H" -> hourAsLetter ? Character.toString('a' + hour) : digits(hour, 2);
      case "h" -> digits(hour, 2);
      case "ha" -> digits(hour - hour % 3, 2);
      case "hb" -> digits(hour - hour % 6, 2);
      case "hc" -> digits(hour - hour % 12, 2);
      case "M" -> digits(time.getMinute(), 2);
      case "t" -> digits(time.getMinute() - time.getMinute() % 15, 2);
      case "S" -> digits(time.getSecond(), 2);
      default ->
          throw new IllegalArgumentException(
              "%"
                  + keyword
                  + " is no keyword; write a name like base-%Y-%m-%d_%H.rtcm3, and %% for %");
    };
  }

  private static String digits(long value, int count) {
    return String.format(Locale.ROOT, "%0" + count + "d", value);
  }
}
