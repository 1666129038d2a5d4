package dev.bitcast.client.internal.net;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;

/** Finds a host's addresses without blocking an event loop. */
public final class HostLookup {
  /** The system's resolver blocks, so all links share threads for it, which end when idle. */
  private static final ThreadPoolExecutor LOOKUPS =
      new ThreadPoolExecutor(
          4,
          4,
          1,
          SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("bitcast-dns", true));

  static {
    LOOKUPS.allowCoreThreadTimeOut(true);
  }

  private HostLookup() {}

  /** Gives {@code then} one address or more, on the event loop, or fails the connection. */
  public static void resolve(
      PeerConnection connection, String host, Consumer<List<InetAddress>> then) {
    InetAddress literal =
        host.contains("%") ? null : NetUtil.createInetAddressFromIpAddressString(host);
    if (literal != null) {
      then.accept(List.of(literal));
      return;
    }
    connection.watch(connection.loop.times.connectTimeout(), "no answer from DNS");
    LOOKUPS.execute(
        () -> {
          List<InetAddress> found = connection.isOver() ? List.of() : lookUp(host);
          connection.loop.execute(
              () -> {
                if (found.isEmpty()) {
                  connection.fail(
                      Kind.UNREACHABLE,
                      "cannot find the host " + host + "; check its name and the network");
                } else if (!connection.isOver()) {
                  connection.unwatch();
                  then.accept(found);
                }
              });
        });
  }

  private static List<InetAddress> lookUp(String host) {
    try {
      return List.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException e) {
      return List.of();
    }
  }
}
