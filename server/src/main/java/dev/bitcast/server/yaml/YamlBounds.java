package dev.bitcast.server.yaml;

import dev.bitcast.server.yaml.Section.Mistake;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.parser.Parser;

/** Refuses YAML that would cost far more than its size suggests, while it is parsed. */
final class YamlBounds implements Parser {
  static final int MAX_BYTES = 8 << 20;

  /** The parser copies its window over and over while a word is longer than its buffer. */
  static final int MAX_LINE = 1 << 16;

  static final String UNQUOTED_STAR = "put a name that starts with * in quotes";

  private static final int MAX_DEPTH = 16;
  private static final int MAX_ANCHORS = 10_000;

  /** A value takes some 200 bytes of heap, however short it is. */
  private static final int LEAST_VALUE_SIZE = 16;

  /** No value comes without one of these, so a text with few of them has few values. */
  private static final char[] INDICATORS = "-?:,[{".toCharArray();

  private static final int FEW_INDICATORS = 200_000;

  private record Open(Optional<Anchor> anchor, int start) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Anchor, Integer> anchorSizes = new HashMap<>();
  private final Parser parser;
  private int size;

  private YamlBounds(Parser parser) {
    this.parser = parser;
  }

  /** Returns the text's events. One that may fill the heap is first checked with nothing kept. */
  static Parser checked(String text, Supplier<Parser> parsers) {
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      if (lines.next().length() > MAX_LINE) {
        throw new Mistake(line, "a line may have " + MAX_LINE + " characters");
      }
    }
    int indicators = 0;
    for (char indicator : INDICATORS) {
      for (int at = text.indexOf(indicator); at >= 0; at = text.indexOf(indicator, at + 1)) {
        indicators++;
      }
    }
    if (indicators > FEW_INDICATORS) {
      new YamlBounds(parsers.get()).forEachRemaining(event -> {});
    }
    return new YamlBounds(parsers.get());
  }

  @Override
  public boolean checkEvent(Event.ID choice) {
    return parser.checkEvent(choice);
  }

  @Override
  public Event peekEvent() {
    return parser.peekEvent();
  }

  @Override
  public boolean hasNext() {
    return parser.hasNext();
  }

  @Override
  public Event next() {
    Event event = parser.next();
    add(event);
    return event;
  }

  private void add(Event event) {
    if (event instanceof AliasEvent alias) {
      Integer aliased = anchorSizes.get(alias.getAlias());
      if (aliased == null) {
        throw new Mistake(lineOf(event), UNQUOTED_STAR);
      }
      size += aliased;
    } else if (event instanceof ScalarEvent scalar) {
      int own = Math.max(LEAST_VALUE_SIZE, scalar.getValue().length());
      scalar.getAnchor().ifPresent(anchor -> anchorSizes.put(anchor, own));
      size += own;
    } else if (event instanceof CollectionStartEvent start) {
      open.push(new Open(start.getAnchor(), size));
      size += LEAST_VALUE_SIZE;
    } else if (event instanceof CollectionEndEvent) {
      Open ended = open.pop();
      ended.anchor.ifPresent(anchor -> anchorSizes.put(anchor, size - ended.start));
    }
    if (open.size() > MAX_DEPTH) {
      throw new Mistake(lineOf(event), "the file is nested too deeply");
    }
    if (size > MAX_BYTES) {
      throw new Mistake(lineOf(event), "too many values, counting each use of an alias");
    }
    if (anchorSizes.size() > MAX_ANCHORS) {
      throw new Mistake(lineOf(event), "more than " + MAX_ANCHORS + " anchors");
    }
  }

  private static int lineOf(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
  }
}
