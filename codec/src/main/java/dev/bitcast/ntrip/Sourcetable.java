package dev.bitcast.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingDouble;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.internal.SmallFiles;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A caster's list of its streams, networks and fellow casters. It is immutable.
 *
 * <pre>{@code
 * Sourcetable table = Sourcetable.parse(Files.readAllBytes(Path.of("sourcetable.txt")));
 * List<StreamEntry> nearestFirst = table.streamsNear(new GeodeticPosition(48.14, 11.58, 520));
 * }</pre>
 */
public final class Sourcetable {
  private static final String END = "ENDSOURCETABLE";

  private final List<SourcetableEntry> entries;

  private Sourcetable(List<SourcetableEntry> entries) {
    this.entries = entries;
  }

  /** Returns a table of these records, in their order. */
  public static Sourcetable of(Collection<? extends SourcetableEntry> entries) {
    return new Sourcetable(List.copyOf(entries));
  }

  /** Reads the records up to {@code ENDSOURCETABLE} or the end, and skips every other line. */
  public static Sourcetable parse(String text) {
    return parse(text.lines());
  }

  /**
   * Reads a table of unknown charset: UTF-16 after its byte order mark, and otherwise each line as
   * UTF-8 if it is that, or else as ISO-8859-1. Casters mix both, as each source brings its own
   * line. The array is not kept.
   */
  public static Sourcetable parse(byte[] bytes) {
    if (SmallFiles.isUtf16(bytes)) {
      return parse(new String(bytes, UTF_16));
    }
    // Line by line, as a second copy of the largest table would fill a small heap.
    BufferedReader raw =
        new BufferedReader(new InputStreamReader(new ByteArrayInputStream(bytes), ISO_8859_1));
    return parse(raw.lines().map(Sourcetable::asUtf8IfValid));
  }

  private static Sourcetable parse(Stream<String> lines) {
    return new Sourcetable(
        lines
            .map(line -> line.replace("\uFEFF", ""))
            .takeWhile(line -> !line.trim().equalsIgnoreCase(END))
            .flatMap(line -> SourcetableEntry.parse(line).stream())
            .toList());
  }

  private static String asUtf8IfValid(String line) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(line.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException notUtf8) {
      return line;
    }
  }

  /** Returns all records in the caster's order. */
  public List<SourcetableEntry> entries() {
    return entries;
  }

  /** Returns the STR records in the caster's order. */
  public List<StreamEntry> streams() {
    return only(StreamEntry.class);
  }

  /** Returns the CAS records in the caster's order. */
  public List<CasterEntry> casters() {
    return only(CasterEntry.class);
  }

  /** Returns the NET records in the caster's order. */
  public List<NetworkEntry> networks() {
    return only(NetworkEntry.class);
  }

  /** Finds a mountpoint by its exact name. */
  public Optional<StreamEntry> stream(String mountpoint) {
    return streams().stream().filter(entry -> entry.mountpoint().equals(mountpoint)).findFirst();
  }

  /** Returns a table with the streams that pass, and all other records. */
  public Sourcetable filter(Predicate<? super StreamEntry> keep) {
    return new Sourcetable(
        entries.stream().filter(e -> !(e instanceof StreamEntry s) || keep.test(s)).toList());
  }

  /** Returns the streams nearest first, and those without a position last. */
  public List<StreamEntry> streamsNear(GeodeticPosition here) {
    return streams().stream()
        .map(s -> Map.entry(s, s.position().map(here::distanceTo).orElse(Double.MAX_VALUE)))
        .sorted(comparingDouble(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the body of a reply: each record and {@code ENDSOURCETABLE}, ended by CR LF. */
  public String format() {
    StringBuilder text = new StringBuilder();
    entries.forEach(entry -> text.append(entry.line()).append("\r\n"));
    return text.append(END).append("\r\n").toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sourcetable table && entries.equals(table.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return "Sourcetable[" + entries.size() + " records]";
  }

  private <T extends SourcetableEntry> List<T> only(Class<T> type) {
    return entries.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
