package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Range;
import java.util.List;
import java.util.Optional;

/** Everything that the layout files of one protocol say. */
public record Protocol(
    String name,
    String javaPackage,
    String doc,
    boolean isLsbFirst,
    boolean hasHandlers,
    Optional<Framing> framing,
    List<EnumType> enums,
    List<MessageType> messages,
    Dispatch dispatch,
    Optional<Table> table,
    Optional<Range> wholeFrameTypes) {}
