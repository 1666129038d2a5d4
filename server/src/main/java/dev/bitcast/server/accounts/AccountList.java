package dev.bitcast.server.accounts;

import dev.bitcast.server.accounts.Csv.Row;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Secret;
import dev.bitcast.text.internal.NearestNames;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list of accounts as a spreadsheet has saved it. A mistake is a {@link ListMistake}. */
public final class AccountList {
  public static final int MAX_BYTES = 8 << 20;
  public static final int MAX_ACCOUNTS = 30_000;

  /** Rows above the headings, such as a title. */
  private static final int MAX_TITLE_ROWS = 20;

  private static final Set<String> NOTHING =
      Set.of("", "-", "--", "\u2013", "\u2014", "n/a", "na", "null", "none", "never", "unlimited");
  private static final Set<String> YES =
      Set.of(
          "true",
          "yes",
          "y",
          "t",
          "on",
          "1",
          "x",
          "wahr",
          "ja",
          "vrai",
          "oui",
          "verdadero",
          "s\u00ed");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "f", "off", "0", "falsch", "nein", "faux", "non", "falso");

  /** One row. The password is empty where the list gives none. */
  public record Entry(
      int line,
      String user,
      String password,
      MountpointNames upload,
      MountpointNames download,
      int connections,
      @Nullable Instant expires,
      boolean disabled) {

    @Override
    public String toString() {
      return user; // The password is a secret.
    }
  }

  private record Headings(Row row, Csv rest, long known) {}

  private final Map<ListColumn, Integer> columns = new EnumMap<>(ListColumn.class);
  private final List<Entry> entries = new ArrayList<>();

  private AccountList() {}

  /** Reads the whole list. {@code notes} hears of all that is left out or assumed. */
  public static AccountList read(byte[] bytes, Consumer<String> notes) {
    Headings headings = findHeadings(Csv.decode(bytes, notes));
    AccountList list = new AccountList();
    list.readHeadings(headings.row, notes);
    List<Row> rows = list.readRows(headings, notes);
    ListDates dates = new ListDates(rows.stream().map(row -> list.cell(row, ListColumn.EXPIRES)));
    rows.forEach(row -> list.entries.add(list.entry(row, dates)));
    return list;
  }

  public List<Entry> entries() {
    return entries;
  }

  boolean has(ListColumn column) {
    return columns.containsKey(column);
  }

  /** The separator and the row are those that give the most known headings. */
  private static Headings findHeadings(String text) {
    Headings best = null;
    for (char separator : ",;\t|".toCharArray()) {
      Csv csv = new Csv(text, separator);
      try {
        Row row = csv.next();
        for (int above = 0; row != null && above <= MAX_TITLE_ROWS; above++, row = csv.next()) {
          List<ListColumn> known =
              row.cells().stream().flatMap(cell -> ListColumn.headed(cell).stream()).toList();
          if (known.contains(ListColumn.USER) && (best == null || known.size() > best.known)) {
            best = new Headings(row, csv.copy(), known.size());
          }
        }
      } catch (ListMistake unreadable) {
        // With the right separator it is met again, below the headings.
      }
    }
    if (best == null) {
      throw new ListMistake(
          1, "no column has the heading 'user'; start with a row like user,download");
    }
    return best;
  }

  private void readHeadings(Row row, Consumer<String> notes) {
    List<String> ignored = new ArrayList<>();
    for (int index = 0; index < row.cells().size(); index++) {
      String heading = row.cell(index);
      ListColumn column = ListColumn.headed(heading).orElse(null);
      if (column != null && columns.put(column, index) != null) {
        throw new ListMistake(
            row.line(), "two columns stand for '" + column.label() + "'; rename one");
      } else if (column == null && !heading.isEmpty()) {
        ignored.add(heading);
      }
    }
    // A limit that is lost to a slip would let in more than was meant.
    for (ListColumn column : ListColumn.values()) {
      for (String heading : ignored) {
        String word = ListColumn.word(heading);
        if (!has(column) && word.length() < 20 && NearestNames.isSlipFor(word, column.label())) {
          throw new ListMistake(
              row.line(),
              "unknown column '" + heading + "'; did you mean '" + column.label() + "'?");
        }
      }
    }
    if (!ignored.isEmpty()) {
      notes.accept("these columns are not used: " + String.join(", ", ignored));
    }
  }

  private List<Row> readRows(Headings headings, Consumer<String> notes) {
    Map<String, Row> rows = new LinkedHashMap<>();
    int skipped = 0;
    for (Row row = headings.rest.next(); row != null; row = headings.rest.next()) {
      String user = composed(cell(row, ListColumn.USER));
      if (row.cells().equals(headings.row.cells()) || isDecoration(row)) {
        skipped++;
        continue;
      }
      if (row.cells().size() > headings.row.cells().size()) {
        throw new ListMistake(
            row.line(), "a cell has no heading; put a value that holds the separator in quotes");
      }
      if (row.cells().size() == 1 && row.cell(0).split(" ", 5).length >= 3 && columns.size() > 1) {
        throw new ListMistake(
            row.line(), "this looks like a remark; remove it, or fill in another of its cells");
      }
      Row earlier = rows.putIfAbsent(user, row);
      if (earlier != null && !user.isEmpty()) {
        throw new ListMistake(
            row.line(), "the user '" + user + "' is on line " + earlier.line() + " too");
      }
      if (rows.size() > MAX_ACCOUNTS) {
        throw new ListMistake(row.line(), "a list may have " + MAX_ACCOUNTS + " accounts");
      }
    }
    if (rows.isEmpty()) {
      throw new ListMistake(headings.row.line(), "there is no account below the headings");
    }
    if (skipped > 0) {
      notes.accept(
          skipped + " rows are comments or rules or repeat the headings, and were skipped");
    }
    return List.copyOf(rows.values());
  }

  private Entry entry(Row row, ListDates dates) {
    String expires = cell(row, ListColumn.EXPIRES);
    return new Entry(
        row.line(),
        value(row, ListColumn.USER, AccountList::user),
        value(row, ListColumn.PASSWORD, AccountList::password),
        value(row, ListColumn.UPLOAD, AccountList::names),
        value(row, ListColumn.DOWNLOAD, AccountList::names),
        value(row, ListColumn.CONNECTIONS, AccountList::connections),
        isNothing(expires) ? null : value(row, ListColumn.EXPIRES, dates::expiry),
        value(row, ListColumn.DISABLED, text -> flag(text, false))
            || !value(row, ListColumn.ENABLED, text -> flag(text, true)));
  }

  private <T> T value(Row row, ListColumn column, Function<String, T> parser) {
    try {
      return parser.apply(cell(row, column));
    } catch (IllegalArgumentException e) {
      throw new ListMistake(row.line(), column.label() + ": " + e.getMessage());
    }
  }

  private String cell(Row row, ListColumn column) {
    Integer index = columns.get(column);
    return index == null ? "" : row.cell(index);
  }

  private static String user(String text) {
    if (text.matches("\\d([.,]\\d+)?E\\+\\d+|#[A-Z/0]+[!?]?")) {
      throw new IllegalArgumentException(
          "the spreadsheet has turned a name into '" + text + "'; format the column as text");
    }
    if (text.matches("(?i)(grand |sub)?totals?( .*)?|sum|summe")) {
      throw new IllegalArgumentException("'" + text + "' looks like a sum; remove the row");
    }
    return Account.validName(composed(text));
  }

  /** A Mac may save an accent apart from its letter, and a rover sends them as one. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static boolean isDecoration(Row row) {
    return row.cell(0).startsWith("# ")
        || row.cells().stream().allMatch(cell -> cell.matches("[-=_`]*"));
  }

  private static String password(String text) {
    if (text.startsWith("$pbkdf2") || text.matches("\\$(2[aby]|[156y]|apr1|argon2i?d?)\\$.{20,}")) {
      return Secret.ofHash(text).hashText();
    }
    return text.isEmpty() ? text : Secret.usable(text);
  }

  /** Reads names with blanks, commas, semicolons or bars between them. */
  public static MountpointNames names(String text) {
    return isNothing(text)
        ? MountpointNames.NONE
        : MountpointNames.of(
            Stream.of(text.split("[\\s\\p{Z},;|]+")).filter(name -> !name.isEmpty()).toList());
  }

  private static int connections(String text) {
    if (isNothing(text)) {
      return Account.NO_LIMIT;
    }
    String whole = text.replaceFirst("[.,]00?$", "");
    if (!whole.matches("\\+?0{0,8}[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException(
          "must be a whole number from 1, or empty for no limit, not '" + text + "'");
    }
    return Integer.parseInt(whole);
  }

  private static boolean flag(String text, boolean ifEmpty) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word) && !isNothing(word)) {
      throw new IllegalArgumentException("must be yes or no, not '" + text + "'");
    }
    return isNothing(word) ? ifEmpty : YES.contains(word);
  }

  private static boolean isNothing(String text) {
    return NOTHING.contains(text.toLowerCase(Locale.ROOT));
  }
}
