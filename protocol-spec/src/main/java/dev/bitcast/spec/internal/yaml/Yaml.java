package dev.bitcast.spec.internal.yaml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** A node of a layout file, which knows its place and so can report a mistake. */
public final class Yaml {
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int MAX_QUOTED_CHARACTERS = 60;
  private static final Pattern LOOKALIKE = Pattern.compile("[\\u00A0\\u2010-\\u201F\\u2212]");

  private final Path file;
  private final Node node;

  private Yaml(Path file, Node node) {
    this.file = file;
    this.node = node;
  }

  public static Yaml read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_FILE_BYTES + 1);
    }
    if (bytes.length > MAX_FILE_BYTES) {
      throw new LayoutMistake(file + ": larger than 1 MiB; split it into several files");
    }
    try {
      // With a shorter buffer, the parser's time grows with the square of a word's length.
      LoadSettings settings = LoadSettings.builder().setBufferSize(bytes.length + 2).build();
      return new Composer(
              settings, new ParserImpl(settings, new StreamReader(settings, decode(file, bytes))))
          .getSingleNode()
          .map(root -> new Yaml(file, root))
          .orElseThrow(() -> new LayoutMistake(file + ":1: empty; begin with 'format: 1'"));
    } catch (MarkedYamlEngineException e) {
      String hint = "; indent with spaces, and quote text that holds any of : , # [ ] { }";
      String pasted = lookalikeIn(decode(file, bytes).replaceAll("[^\\u00A0]", ""));
      throw new LayoutMistake(
          place(file, e.getProblemMark()) + ": " + e.getProblem() + hint + pasted);
    } catch (YamlEngineException e) {
      throw new LayoutMistake(file + ": not YAML text: " + e.getMessage());
    } catch (StackOverflowError e) {
      // The parser recurses and has no limit of its own.
      throw new LayoutMistake(file + ": nested too deeply; close the open brackets");
    }
  }

  private static String decode(Path file, byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    try {
      new YamlUnicodeReader(new ByteArrayInputStream(bytes)).transferTo(text);
      return text.toString();
    } catch (CharacterCodingException e) {
      String valid = new String(bytes, StandardCharsets.UTF_8).split("\uFFFD", -1)[0];
      int line = valid.split("\n", -1).length;
      throw new LayoutMistake(file + ":" + line + ": not UTF-8; save the file as UTF-8");
    }
  }

  /** Names a sign that web pages and word processors put in the place of a plain one. */
  private static String lookalikeIn(String text) {
    return LOOKALIKE
        .matcher(text)
        .results()
        .findFirst()
        .map(
            found ->
                "; type a plain sign for each "
                    + Character.getName(found.group().charAt(0)).toLowerCase(Locale.ROOT))
        .orElse("");
  }

  private static String place(Path file, Optional<Mark> mark) {
    return file + ":" + mark.map(at -> at.getLine() + 1).orElse(1);
  }

  public static String quote(String text) {
    boolean fits = text.length() <= MAX_QUOTED_CHARACTERS;
    return "'" + (fits ? text : text.substring(0, MAX_QUOTED_CHARACTERS) + "...") + "'";
  }

  public String place() {
    return place(file, node.getStartMark());
  }

  public LayoutMistake mistake(String message) {
    return new LayoutMistake(place() + ": " + message + (isText() ? lookalikeIn(text()) : ""));
  }

  /** Reports a word that is not one of {@code known}, with the nearest that is. */
  public LayoutMistake unknown(String kind, String word, Collection<String> known) {
    return mistake("unknown " + kind + " " + quote(word) + "; " + Spelling.hint(word, known));
  }

  public boolean isText() {
    return node instanceof ScalarNode;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** Returns the known word that is most like this node's text. */
  public String nearest(Collection<String> known) {
    return Spelling.nearest(text(), known);
  }

  public String text() {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue().strip();
    }
    throw mistake("write a single value here, not a list or a mapping");
  }

  public String matching(String pattern, String wanted) {
    if (!text().matches(pattern)) {
      throw mistake(quote(text()) + " is not valid here; write " + wanted);
    }
    return text();
  }

  public String oneOf(String kind, Collection<String> known) {
    if (!known.contains(text())) {
      throw unknown(kind, text(), known);
    }
    return text();
  }

  public boolean flag() {
    return Boolean.parseBoolean(matching("(?i)true|false", "true or false"));
  }

  public long integer() {
    return integer(text());
  }

  /** Parses a part of this node's text. Hexadecimal may fill all 64 bits. */
  public long integer(String digits) {
    try {
      return digits.matches("(?i)0x.*")
          ? Long.parseUnsignedLong(digits.substring(2), 16)
          : Long.parseLong(digits);
    } catch (NumberFormatException e) {
      throw mistake(quote(digits) + " is not valid here; write a whole number, like 12 or 0x0C");
    }
  }

  public int integer(int least, int most) {
    long value = integer();
    if (value < least || value > most) {
      throw mistake(value + " is out of range; write a number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Parses an unsigned number that has to fit a width. */
  public long bits(int width) {
    if (Long.SIZE - Long.numberOfLeadingZeros(integer()) > width) {
      throw mistake(text() + " has more than " + width + " bits; leave out the higher ones");
    }
    return integer();
  }

  /** Parses {@code 3..7}, or a single number as a range of one. */
  public Range range() {
    String[] ends = text().split("\\s*\\.\\.\\s*", 2);
    Range range = new Range(integer(ends[0]), integer(ends[ends.length - 1]));
    if (range.least() > range.most()) {
      throw mistake("the range is empty; write the smaller number first");
    }
    return range;
  }

  /** Returns the elements of a list; anything else counts as a list of one. */
  public List<Yaml> list() {
    return node instanceof SequenceNode sequence
        ? sequence.getValue().stream().map(element -> new Yaml(file, element)).toList()
        : List.of(this);
  }

  /** Returns the entries of a mapping whose keys the author chooses. */
  public List<Entry> entries() {
    if (!(node instanceof MappingNode mapping)) {
      throw mistake("write a mapping here, like {key: value}");
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Yaml key = new Yaml(file, tuple.getKeyNode());
      if (entries.put(key.text(), new Entry(key, new Yaml(file, tuple.getValueNode()))) != null) {
        throw key.mistake(quote(key.text()) + " is given twice; remove or rename one");
      }
    }
    return List.copyOf(entries.values());
  }

  public boolean has(String key) {
    return child(key).isPresent();
  }

  /** Returns the value of a key, if this is a mapping that has it. */
  public Optional<Yaml> child(String key) {
    return node instanceof MappingNode
        ? entries().stream()
            .filter(entry -> entry.key().text().equals(key))
            .map(Entry::value)
            .findFirst()
        : Optional.empty();
  }

  /** Returns a mapping that may hold the given keys and no others. */
  public Keys keys(Collection<String> allowed) {
    Map<String, Yaml> values = new LinkedHashMap<>();
    for (Entry entry : entries()) {
      String key = entry.key().text();
      if (!allowed.contains(key) && entry.value().isText() && entry.value().text().isEmpty()) {
        throw entry
            .key()
            .mistake(
                "stray " + quote(key) + "; write 'key: value', and quote text that holds a comma");
      }
      values.put(entry.key().oneOf("key", allowed), entry.value());
    }
    return new Keys(this, values);
  }

  public record Entry(Yaml key, Yaml value) {}

  /** The values of a mapping, by key. */
  public record Keys(Yaml owner, Map<String, Yaml> values) {
    public Optional<Yaml> find(String key) {
      return Optional.ofNullable(values.get(key));
    }

    public Yaml get(String key, String example) {
      return find(key)
          .orElseThrow(
              () -> owner.mistake(key + " is missing; add '" + key + ": " + example + "'"));
    }

    public String text(String key) {
      return find(key).map(Yaml::text).orElse("");
    }

    public boolean flag(String key) {
      return find(key).map(Yaml::flag).orElse(false);
    }

    public List<Yaml> list(String key) {
      return find(key).map(Yaml::list).orElse(List.of());
    }

    /** Returns these values, and for the other keys those of {@code defaults}. */
    public Keys over(Keys defaults) {
      Map<String, Yaml> merged = new LinkedHashMap<>(defaults.values);
      merged.putAll(values);
      return new Keys(owner, merged);
    }

    /** Refuses keys that would make sense, but that the generator cannot do. */
    public void refuse(String where, String advice, String... keys) {
      for (String key : keys) {
        if (values.containsKey(key)) {
          throw get(key, "").mistake(key + " is not supported " + where + "; " + advice);
        }
      }
    }

    public void forbid(String reason, String... keys) {
      for (String key : keys) {
        if (values.containsKey(key)) {
          throw get(key, "").mistake(key + " does not apply " + reason + "; remove it");
        }
      }
    }
  }
}
