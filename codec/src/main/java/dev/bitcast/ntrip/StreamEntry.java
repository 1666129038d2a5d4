package dev.bitcast.ntrip;

import dev.bitcast.gnss.GeodeticPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** An STR record, which describes a mountpoint. It is immutable. */
public final class StreamEntry extends SourcetableEntry {
  private static final int COLUMNS = 19;
  private static final StreamEntry DEFAULTS =
      new StreamEntry("STR;;;;;0;;;;0.00;0.00;0;0;;none;N;N;0;");

  StreamEntry(String line) {
    super(line, COLUMNS);
  }

  /** Starts a record with all 19 columns, for an open, free stream without a position. */
  public static Builder builder(String mountpoint) {
    return DEFAULTS.toBuilder().mountpoint(mountpoint);
  }

  /** Starts from this record, filling empty columns as {@link #builder} does. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Returns the name that a rover asks for. */
  public String mountpoint() {
    return field(1);
  }

  /** Returns the name of the place. */
  public String identifier() {
    return field(2);
  }

  /** Returns the data format, like {@code RTCM 3.3}. */
  public String format() {
    return field(3);
  }

  /** Returns message numbers and their periods in seconds, like {@code 1006(10),1077(1)}. */
  public String formatDetails() {
    return field(4);
  }

  /** Returns the constellations, like {@code GPS+GLO}. */
  public String navSystem() {
    return field(6);
  }

  /** Returns the {@link NetworkEntry#identifier() name} of its network. */
  public String network() {
    return field(7);
  }

  /** Returns the country, usually as three letters of ISO 3166. */
  public String country() {
    return field(8);
  }

  /** Returns the receiver or software that makes the stream. */
  public String generator() {
    return field(13);
  }

  /** Returns the compression or encryption, usually {@code none}. */
  public String compression() {
    return field(14);
  }

  /** Returns 0 for no carrier phase, 1 for L1, and 2 for L1 and L2. */
  public OptionalInt carrier() {
    return count(5);
  }

  /** Returns the rough position, at height 0; {@code 0;0} stands for none. */
  public Optional<GeodeticPosition> position() {
    return positionAt(9);
  }

  /** Tells whether the caster asks for the rover's GGA. Many ask without needing it. */
  public boolean wantsPosition() {
    return field(11).equals("1");
  }

  /** Tells whether the stream comes from a network rather than from a single base. */
  public boolean networkSolution() {
    return field(12).equals("1");
  }

  /** Tells whether the caster asks for a password, by Basic or Digest. */
  public boolean needsAccount() {
    return field(15).matches("(?i)[BD].*");
  }

  /** Tells whether the stream costs money. */
  public boolean fee() {
    return field(16).equalsIgnoreCase("Y");
  }

  /** Returns the bits per second. */
  public OptionalInt bitrate() {
    return count(17);
  }

  /**
   * Makes a record, on one thread. No text can add a column or a line: semicolons become commas.
   */
  public static final class Builder {
    private final List<String> fields = new ArrayList<>();

    private Builder(StreamEntry start) {
      for (int column = 0; column < COLUMNS; column++) {
        String field = start.field(column);
        fields.add(field.isEmpty() ? DEFAULTS.field(column) : field);
      }
    }

    /** Sets the name that a rover asks for. */
    public Builder mountpoint(String mountpoint) {
      return set(1, mountpoint);
    }

    /** Sets the name of the place. */
    public Builder identifier(String identifier) {
      return set(2, identifier);
    }

    /** Sets the data format, like {@code RTCM 3.3}. */
    public Builder format(String format) {
      return set(3, format);
    }

    /** Sets message numbers and their periods, like {@code 1006(10),1077(1)}. */
    public Builder formatDetails(String formatDetails) {
      return set(4, formatDetails);
    }

    /** Sets the constellations, like {@code GPS+GLO}. */
    public Builder navSystem(String navSystem) {
      return set(6, navSystem);
    }

    /** Sets the name of the network. */
    public Builder network(String network) {
      return set(7, network);
    }

    /** Sets the country, as three letters of ISO 3166. */
    public Builder country(String country) {
      return set(8, country);
    }

    /** Sets the receiver or software that makes the stream. */
    public Builder generator(String generator) {
      return set(13, generator);
    }

    /** Sets the compression or encryption. */
    public Builder compression(String compression) {
      return set(14, compression);
    }

    /** Sets the free text at the end, which keeps its semicolons. */
    public Builder misc(String misc) {
      return set(18, misc);
    }

    /** Sets 0 for no carrier phase, 1 for L1, or 2 for L1 and L2. */
    public Builder carrier(int carrier) {
      return set(5, Integer.toString(carrier));
    }

    /** Sets the position, which is written with the customary two decimals. */
    public Builder position(GeodeticPosition position) {
      set(9, String.format(Locale.ROOT, "%.2f", position.latitude()));
      return set(10, String.format(Locale.ROOT, "%.2f", position.longitude()));
    }

    /** Sets whether the rover should send GGA. */
    public Builder wantsPosition(boolean wantsPosition) {
      return set(11, wantsPosition ? "1" : "0");
    }

    /** Sets whether the stream comes from a network rather than from a single base. */
    public Builder networkSolution(boolean networkSolution) {
      return set(12, networkSolution ? "1" : "0");
    }

    /** Sets whether a rover needs a password, by Basic authentication. */
    public Builder needsAccount(boolean needsAccount) {
      return set(15, needsAccount ? "B" : "N");
    }

    /** Sets whether the stream costs money. */
    public Builder fee(boolean fee) {
      return set(16, fee ? "Y" : "N");
    }

    /** Sets the bits per second. */
    public Builder bitrate(int bitsPerSecond) {
      return set(17, Integer.toString(bitsPerSecond));
    }

    /** Returns the record, or throws {@link IllegalArgumentException} if it has no mountpoint. */
    public StreamEntry build() {
      StreamEntry entry = new StreamEntry(join(fields));
      if (entry.mountpoint().isEmpty()) {
        throw new IllegalArgumentException("a stream needs a mountpoint");
      }
      return entry;
    }

    private Builder set(int column, String value) {
      fields.set(column, value);
      return this;
    }
  }
}
