package dev.bitcast.client.internal.net;

import io.netty.channel.AbstractChannel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.EventLoop;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** A channel that is open from the start, and whose subclass moves its bytes. */
public abstract class SocketlessChannel extends AbstractChannel {
  private static final ChannelMetadata METADATA = new ChannelMetadata(false);

  private final ChannelConfig config = new DefaultChannelConfig(this);
  private volatile boolean open = true;

  protected SocketlessChannel() {
    super(null);
  }

  /** Makes this the channel of a connection, on its event loop. */
  public final void serve(PeerConnection connection) {
    var unused = connection.loop.events.register(this);
    connection.own(this);
    connection.opened();
  }

  @Override
  protected void doClose() {
    open = false;
  }

  @Override
  protected final AbstractUnsafe newUnsafe() {
    return new AbstractUnsafe() {
      @Override
      public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
        var unused = promise.setFailure(new UnsupportedOperationException());
      }
    };
  }

  @Override
  protected final void doBind(SocketAddress local) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected final void doDisconnect() {
    doClose();
  }

  @Override
  protected final void doBeginRead() {}

  @Override
  protected final boolean isCompatible(EventLoop loop) {
    return true;
  }

  @Override
  protected final @Nullable SocketAddress localAddress0() {
    return null;
  }

  @Override
  protected @Nullable SocketAddress remoteAddress0() {
    return null;
  }

  @Override
  public final ChannelConfig config() {
    return config;
  }

  @Override
  public final boolean isOpen() {
    return open;
  }

  @Override
  public final boolean isActive() {
    return open;
  }

  @Override
  public final ChannelMetadata metadata() {
    return METADATA;
  }
}
