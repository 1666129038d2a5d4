package dev.bitcast.server.yaml;

import dev.bitcast.text.Printable;
import dev.bitcast.text.internal.NearestNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A YAML mapping that is read key by key, and in which a key that nobody reads is a mistake. */
public final class Section {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");

  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final int line;

  /** Something wrong on a line of the file. */
  public static final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    Mistake(int line, String message) {
      super(Printable.line(message));
      this.line = line;
    }

    /** Says where it is. What has no line was given by code. */
    public IOException in(@Nullable Path file) {
      String place = file == null || line == 0 ? "a mountpoint given in code" : file + ":" + line;
      return new IOException(place + ": " + getMessage(), this);
    }
  }

  private Section(int line) {
    this.line = line;
  }

  public static Section empty() {
    return new Section(1);
  }

  /** Reads a mapping whose heading is on {@code line}. An empty value counts as one. */
  static <T> T read(Node node, int line, Function<Section, T> reader) {
    Section section = new Section(line);
    if (node instanceof MappingNode mapping) {
      mapping.getValue().forEach(section::add);
    } else if (!isEmpty(node)) {
      throw new Mistake(lineOf(node), "expected lines of the form 'key: value'");
    }
    T result = reader.apply(section);
    for (String key : section.entries.keySet()) {
      if (!section.known.contains(key)) {
        throw section.unknown(key, section.known);
      }
    }
    return result;
  }

  private void add(NodeTuple entry) {
    int keyLine = lineOf(entry.getKeyNode());
    if (!(entry.getKeyNode() instanceof ScalarNode key)) {
      throw new Mistake(keyLine, "a key must be plain text");
    }
    if (entries.put(key.getValue(), entry) != null) {
      throw new Mistake(keyLine, "'" + key.getValue() + "' is given twice");
    }
  }

  /** Puts entries ahead of the file's, and in place of those with the same key. */
  public Section override(Map<String, ?> given) {
    Map<String, NodeTuple> written = new LinkedHashMap<>(entries);
    entries.clear();
    given.forEach((key, value) -> entries.put(key, Nodes.entry(key, value)));
    written.forEach(entries::putIfAbsent);
    return this;
  }

  /** Returns the keys in the file's order, for a section whose keys are names. */
  public Set<String> keys() {
    return entries.keySet();
  }

  public <T> @Nullable T section(String key, Function<Section, T> reader) {
    Node node = node(key);
    return node == null ? null : read(node, lineOf(key), reader);
  }

  public <T> T sectionOrEmpty(String key, Function<Section, T> reader) {
    T result = section(key, reader);
    return result != null ? result : reader.apply(new Section(line));
  }

  /** Converts a scalar. The parser refuses one with an {@link IllegalArgumentException}. */
  public <T> @Nullable T value(String key, Function<String, T> parser) {
    Node node = node(key);
    return node == null ? null : scalar(key, node, parser);
  }

  public <T> T required(String key, Function<String, T> parser) {
    T value = value(key, parser);
    if (value != null) {
      return value;
    }
    for (String other : entries.keySet()) {
      if (!known.contains(other) && isClose(other, key)) {
        throw unknown(other, Set.of(key));
      }
    }
    throw new Mistake(line, "'" + key + "' is missing");
  }

  /** Converts a list, or a scalar that stands for a list of one. */
  public <T> List<T> list(String key, Function<String, T> parser) {
    Node node = node(key);
    List<T> values = new ArrayList<>();
    if (node instanceof SequenceNode sequence) {
      sequence.getValue().forEach(item -> values.add(scalar(key, item, parser)));
    } else if (node != null && !isEmpty(node)) {
      values.add(scalar(key, node, parser));
    }
    return List.copyOf(values);
  }

  public @Nullable String text(String key) {
    return value(key, text -> text);
  }

  public @Nullable Boolean flag(String key) {
    return value(
        key,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default ->
                  throw new IllegalArgumentException("must be true or false, not '" + text + "'");
            });
  }

  public boolean flag(String key, boolean fallback) {
    return Objects.requireNonNullElse(flag(key), fallback);
  }

  public @Nullable Integer integer(String key, int min, int max) {
    return value(
        key,
        text -> {
          long number = DIGITS.matcher(text).matches() ? Long.parseLong(text) : -1;
          if (number < min || number > max) {
            throw new IllegalArgumentException(
                "must be a whole number from " + min + " to " + max + ", not '" + text + "'");
          }
          return (int) number;
        });
  }

  public int integer(String key, int min, int max, int fallback) {
    return Objects.requireNonNullElse(integer(key, min, max), fallback);
  }

  /** Reads seconds, up to a day. */
  public long millis(String key, int fallbackSeconds) {
    return 1000L * integer(key, 1, 86_400, fallbackSeconds);
  }

  /** Runs a check that refuses with an {@link IllegalArgumentException}, blaming a key's line. */
  public <T> T checked(String key, Function<String, T> check) {
    try {
      return check.apply(key);
    } catch (IllegalArgumentException refused) {
      throw mistake(key, String.valueOf(refused.getMessage()));
    }
  }

  public Mistake mistake(String key, String problem) {
    return mistakeAt(key, key + ": " + problem);
  }

  /** Blames a key's line, in words that name the key themselves. */
  public Mistake mistakeAt(String key, String message) {
    return new Mistake(lineOf(key), message);
  }

  private @Nullable Node node(String key) {
    known.add(key);
    NodeTuple entry = entries.get(key);
    return entry == null ? null : entry.getValueNode();
  }

  private <T> T scalar(String key, Node node, Function<String, T> parser) {
    if (!(node instanceof ScalarNode scalar) || isEmpty(node)) {
      throw mistake(key, "needs one value; put it in quotes if it holds brackets");
    }
    try {
      return parser.apply(scalar.getValue().strip());
    } catch (IllegalArgumentException refused) {
      throw new Mistake(lineOf(node), key + ": " + refused.getMessage());
    }
  }

  private Mistake unknown(String key, Set<String> choices) {
    List<String> close = choices.stream().filter(choice -> isClose(key, choice)).toList();
    String hint =
        NearestNames.of(key, close, 1).stream()
            .findFirst()
            .map(choice -> "did you mean '" + choice + "'?")
            .orElse("here you can use " + String.join(", ", choices));
    return new Mistake(lineOf(key), "unknown key '" + key + "'; " + hint);
  }

  private static boolean isClose(String typed, String key) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return key.startsWith(lower + "-") || NearestNames.isSlipFor(typed, key);
  }

  private static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && Set.of("", "~", "null").contains(scalar.getValue());
  }

  private int lineOf(String key) {
    NodeTuple entry = entries.get(key);
    return entry == null ? line : lineOf(entry.getKeyNode());
  }

  private static int lineOf(Node node) {
    return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }
}
