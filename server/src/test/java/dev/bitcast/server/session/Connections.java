package dev.bitcast.server.session;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;

/** Connections without a socket. */
public final class Connections {
  private Connections() {}

  public static Connection of(String address, String user) {
    InetSocketAddress peer =
        new InetSocketAddress(NetUtil.createInetAddressFromIpAddressString(address), 1);
    Connection connection = new Connection(1, null, peer, false, 0);
    connection.user = user;
    return connection;
  }
}
