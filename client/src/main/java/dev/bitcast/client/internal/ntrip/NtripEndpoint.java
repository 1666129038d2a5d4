package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.TcpEndpoint;
import dev.bitcast.client.internal.ntrip.NtripExchange.Request;
import dev.bitcast.ntrip.StreamEntry;
import org.jspecify.annotations.Nullable;

/**
 * A mountpoint of a caster.
 *
 * @param version 1 or 2, or {@link #ANY_VERSION}
 */
public record NtripEndpoint(
    TcpEndpoint tcp, int version, String product, @Nullable StreamEntry entry) implements Endpoint {
  public static final int ANY_VERSION = 0;

  @Override
  public String name() {
    return tcp.name();
  }

  @Override
  public Medium medium() {
    return Medium.CASTER;
  }

  @Override
  public Opener opener(LinkLoop loop, LinkEvents link) {
    Request request = link.isOutput() ? Request.UPLOAD : Request.DOWNLOAD;
    return new CasterConnector(loop, this, request, link::position);
  }
}
