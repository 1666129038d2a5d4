package dev.bitcast.layout.runtime;

import java.util.OptionalLong;

/** A constant of a generated enum. */
public interface NamedValue {
  /** Returns its name in the layout. */
  String name();

  /** Returns its number on the wire, which the constant for all unlisted numbers lacks. */
  OptionalLong value();
}
