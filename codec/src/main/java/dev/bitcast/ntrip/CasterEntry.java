package dev.bitcast.ntrip;

import dev.bitcast.gnss.GeodeticPosition;
import java.util.Optional;
import java.util.OptionalInt;

/** A CAS record, which names this caster or another. It is immutable. */
public final class CasterEntry extends SourcetableEntry {
  CasterEntry(String line) {
    super(line, 12);
  }

  /** Returns the host name or address. */
  public String host() {
    return field(1);
  }

  /** Returns the port, if it is a number. */
  public OptionalInt port() {
    return count(2);
  }

  /** Returns the caster's name. */
  public String identifier() {
    return field(3);
  }

  /** Returns who runs the caster. */
  public String operator() {
    return field(4);
  }

  /** Returns the country, usually as three letters of ISO 3166. */
  public String country() {
    return field(6);
  }

  /** Returns the rough position, at height 0. */
  public Optional<GeodeticPosition> position() {
    return positionAt(7);
  }
}
