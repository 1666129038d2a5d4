package dev.bitcast.server.access;

import java.net.InetSocketAddress;

/**
 * A login, as it is put to whoever decides it.
 *
 * @param user is empty for an NTRIP 1 source and for a bearer token
 */
public record LoginQuestion(
    String user,
    String password,
    String mountpoint,
    boolean upload,
    InetSocketAddress address,
    boolean tls,
    String agent) {

  @Override
  public String toString() {
    return "LoginQuestion"; // It holds a password.
  }
}
