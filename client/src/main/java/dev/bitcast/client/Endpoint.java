package dev.bitcast.client;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.text.Printable;
import io.netty.handler.ssl.SslContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One place that a link connects to, and how. */
sealed interface Endpoint {
  /** Returns a name for messages, without a password. */
  String name();

  /** Makes text from a peer fit for one line of a message. */
  default String quote(String text) {
    String line = Printable.line(text, ' ').strip();
    return line.length() > 200 ? line.substring(0, 200) + "..." : line;
  }

  /** A socket that this side opens. */
  record Tcp(Url url, @Nullable SslContext tls, @Nullable Url proxy) implements Endpoint {
    @Override
    public String name() {
      return url.toString();
    }

    @Override
    public String quote(String text) {
      String hidden = url.credentials().hideIn(text);
      return Endpoint.super.quote(proxy == null ? hidden : proxy.credentials().hideIn(hidden));
    }
  }

  record Ntrip(Tcp tcp, NtripVersion version, String product, @Nullable StreamEntry entry)
      implements Endpoint {
    @Override
    public String name() {
      return tcp.name();
    }
  }

  record Listen(Url url) implements Endpoint {
    @Override
    public String name() {
      return url.toString();
    }
  }

  /** Something that blocks: a serial port, which is reopened, or a stream, which cannot be. */
  record Local(String name, Supplier<Device> device, boolean reopens) implements Endpoint {}
}
