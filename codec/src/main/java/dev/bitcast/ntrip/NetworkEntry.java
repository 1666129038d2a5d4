package dev.bitcast.ntrip;

/** A NET record, which describes a network of stations. It is immutable. */
public final class NetworkEntry extends SourcetableEntry {
  NetworkEntry(String line) {
    super(line, 9);
  }

  /** Returns the name that {@link StreamEntry#network()} refers to. */
  public String identifier() {
    return field(1);
  }

  /** Returns who runs the network. */
  public String operator() {
    return field(2);
  }

  /** Returns the address of a page about the network. */
  public String website() {
    return field(5);
  }

  /** Returns the web or mail address at which to ask for an account. */
  public String registration() {
    return field(7);
  }
}
