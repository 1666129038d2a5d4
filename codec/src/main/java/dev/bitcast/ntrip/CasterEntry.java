package dev.bitcast.ntrip;

import dev.bitcast.gnss.GeodeticPosition;
import java.util.Optional;
import java.util.OptionalInt;

/** A CAS record, which names this caster or another. */
public final class CasterEntry extends SourcetableEntry {
  CasterEntry(String line) {
    super(line, 12);
  }

  public String host() {
    return field(1);
  }

  public OptionalInt port() {
    return count(2);
  }

  public String identifier() {
    return field(3);
  }

  public String operator() {
    return field(4);
  }

  public String country() {
    return field(6);
  }

  /** Returns the rough position, at height 0. */
  public Optional<GeodeticPosition> position() {
    return positionAt(7);
  }
}
