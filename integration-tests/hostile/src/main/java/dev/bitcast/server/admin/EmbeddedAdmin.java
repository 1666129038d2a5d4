package dev.bitcast.server.admin;

import dev.bitcast.hostile.Buffers;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.server.session.Services;
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.util.List;

/** One request to a caster's admin port, in memory. */
public final class EmbeddedAdmin {
  private EmbeddedAdmin() {}

  /** Returns the whole reply. */
  public static String ask(Services services, List<byte[]> request) {
    Watches watches = new Watches(services.exchange(), services.clock(), services.uptime().nanos());
    Buffers buffers = new Buffers();
    EmbeddedChannel socket = new EmbeddedChannel();
    socket.config().setAllocator(buffers);
    socket
        .pipeline()
        .addLast(
            new HttpServerCodec(), new AdminHandler(services, new StatusPage(services, watches)));
    for (byte[] piece : request) {
      if (socket.isOpen()) {
        socket.writeInbound(buffers.copyOf(piece));
      }
    }
    StringBuilder reply = new StringBuilder();
    for (ByteBuf next = socket.readOutbound(); next != null; next = socket.readOutbound()) {
      reply.append(Bytes.take(next));
    }
    socket.finishAndReleaseAll();
    watches.close();
    buffers.requireReleased();
    return reply.toString();
  }
}
