package dev.bitcast.server;

import dev.bitcast.server.access.LoginQuestion;
import java.net.InetSocketAddress;

/** A login for a {@link LoginDecider} to decide. It is immutable. The peer chose all its texts. */
public final class LoginRequest {
  private final LoginQuestion login;

  LoginRequest(LoginQuestion login) {
    this.login = login;
  }

  /** Returns the user name, which is empty for an NTRIP 1 source and for a bearer token. */
  public String user() {
    return login.user();
  }

  /** Returns the password, or the bearer token. */
  public String password() {
    return login.password();
  }

  /** Returns the name of the mountpoint that the peer asks for. */
  public String mountpoint() {
    return login.mountpoint();
  }

  /** Tells whether the peer wants to upload. Otherwise it is a rover. */
  public boolean isSource() {
    return login.upload();
  }

  /** Returns the peer's address, which behind a balancer is the one in the PROXY header. */
  public InetSocketAddress address() {
    return login.address();
  }

  /** Tells whether the peer came to the TLS port. */
  public boolean isTls() {
    return login.tls();
  }

  /** Returns what the peer calls its software, or an empty text. */
  public String agent() {
    return login.agent();
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return "LoginRequest[" + (isSource() ? "source" : "rover") + " of " + mountpoint() + "]";
  }
}
