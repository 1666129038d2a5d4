package dev.bitcast.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a socket past its pipeline. Among thousands of rovers, each object of the pipeline that
 * a write visits is a cache miss, and together they cost a third of what the kernel does. It is
 * used on the socket's event loop.
 */
public final class BareSocket {
  /** By name, as the class is optional. The sockets of io_uring would block the writer. */
  private static final String NEVER_BLOCKS = "io.netty.channel.epoll.EpollSocketChannel";

  private final Channel channel;
  private final Socket socket;
  private boolean mayOvertake = true;

  private BareSocket(Channel channel, Socket socket) {
    this.channel = channel;
    this.socket = socket;
  }

  /** Returns null where every write has to pass the pipeline. */
  public static @Nullable BareSocket of(Channel channel) {
    return channel.getClass().getName().equals(NEVER_BLOCKS)
            && channel.pipeline().get(SslHandler.class) == null
            && ((UnixChannel) channel).fd() instanceof Socket socket
        ? new BareSocket(channel, socket)
        : null;
  }

  /** Must follow writes to the pipeline, so that no later bytes overtake them. */
  public void pipelineWritten() {
    mayOvertake = true;
  }

  /** Tells whether the socket is open, and all that was written to the pipeline has left it. */
  public boolean isReady() {
    if (mayOvertake) {
      ChannelOutboundBuffer queue = channel.unsafe().outboundBuffer();
      mayOvertake = queue == null || queue.totalPendingWriteBytes() > 0;
    }
    // The number of a closed socket may be another peer's by now.
    return !mayOvertake && socket.isOpen();
  }

  /**
   * Returns how many bytes of a direct buffer the kernel has taken. The socket must be {@link
   * #isReady ready}.
   */
  public int send(ByteBuf bytes, int from, int to) throws IOException {
    if (bytes.hasMemoryAddress()) {
      return socket.sendAddress(bytes.memoryAddress(), from, to);
    }
    ByteBuffer view = bytes.internalNioBuffer(from, to - from);
    return socket.send(view, view.position(), view.limit());
  }
}
