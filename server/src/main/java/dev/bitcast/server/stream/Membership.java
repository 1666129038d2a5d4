package dev.bitcast.server.stream;

/**
 * How a node stands in its cluster.
 *
 * @param nodes how many it hears, itself included
 * @param problem one line for the operator, which is empty when it has joined
 */
public record Membership(State state, int nodes, String problem) {
  /** The names appear in JSON, in lower case. */
  public enum State {
    JOINED,
    /** Streams cross, but JetStream cannot say who holds a mountpoint. */
    NO_LEASES,
    UNREACHABLE
  }
}
