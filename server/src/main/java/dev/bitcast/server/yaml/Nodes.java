package dev.bitcast.server.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Turns settings that code gives into YAML, so that they are read by the same rules as a file. */
final class Nodes {
  private Nodes() {}

  static NodeTuple entry(@Nullable Object key, @Nullable Object value) {
    return new NodeTuple(of(key), of(value));
  }

  private static Node of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      List<NodeTuple> entries = new ArrayList<>();
      map.forEach((key, inner) -> entries.add(entry(key, inner)));
      return new MappingNode(Tag.MAP, entries, FlowStyle.AUTO);
    }
    if (value instanceof Collection<?> list) {
      return new SequenceNode(Tag.SEQ, list.stream().map(Nodes::of).toList(), FlowStyle.AUTO);
    }
    return value == null
        ? new ScalarNode(Tag.NULL, "", ScalarStyle.PLAIN)
        : new ScalarNode(Tag.STR, value.toString(), ScalarStyle.DOUBLE_QUOTED);
  }
}
