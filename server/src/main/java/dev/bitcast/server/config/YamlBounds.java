package dev.bitcast.server.config;

import dev.bitcast.server.config.Section.Mistake;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** Refuses YAML that would cost far more than its size suggests, before any of it is kept. */
final class YamlBounds {
  static final int MAX_BYTES = 8 << 20;

  /** The parser copies its window over and over while a word is longer than its buffer. */
  static final int MAX_LINE = 1 << 16;

  static final String UNQUOTED_STAR = "put a name that starts with * in quotes";

  private static final int MAX_DEPTH = 16;
  private static final int MAX_ANCHORS = 10_000;

  /** A value takes some 200 bytes of heap, however short it is. */
  private static final int LEAST_VALUE_SIZE = 16;

  private record Open(Optional<Anchor> anchor, int start) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Anchor, Integer> anchorSizes = new HashMap<>();
  private int size;

  private YamlBounds() {}

  static void check(String text, Iterator<Event> events) {
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      if (lines.next().length() > MAX_LINE) {
        throw new Mistake(line, "a line may have " + MAX_LINE + " characters");
      }
    }
    events.forEachRemaining(new YamlBounds()::add);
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
