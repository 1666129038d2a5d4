package dev.bitcast.client;

import static dev.bitcast.hostile.Checks.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.HOURS;

import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.ntrip.NtripEndpoint;
import dev.bitcast.client.internal.ntrip.NtripExchange;
import dev.bitcast.client.internal.ntrip.NtripExchange.Request;
import dev.bitcast.hostile.Buffers;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.ntrip.SourcetableEntry;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.MockTicker;
import io.netty.util.concurrent.Ticker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a link's handshake and stream over a channel in memory, on the thread that made it. */
public final class EmbeddedClient {
  public static final String PASSWORD = "open-sesame";

  /** What the client asks for. */
  public enum Wish {
    DOWNLOAD,
    UPLOAD,
    TABLE
  }

  /** What the user of the link gets to see. A request for a table may end without a failure. */
  public record Outcome(
      boolean accepted,
      String bytes,
      List<String> frames,
      List<SourcetableEntry> table,
      LinkException.@Nullable Reason reason,
      String problem) {}

  private final MockTicker ticker = Ticker.newMockTicker();
  private final ManualIoEventLoop loop =
      new ManualIoEventLoop(null, Thread.currentThread(), NioIoHandler.newFactory(), ticker);

  public EmbeddedClient() {}

  /** Sends a request, gives it these pieces until it hangs up, and then closes the connection. */
  public Outcome ask(Wish wish, boolean version1, Iterable<byte[]> reply) {
    // The link is never started, so it opens no socket.
    InputLink link =
        Link.builder("ntrip://user:" + PASSWORD + "@127.0.0.1/BASE")
            .eventLoopGroup(loop)
            .listener(new LinkListener() {})
            .buildInput();
    StringBuilder bytes = new StringBuilder();
    List<String> frames = new ArrayList<>();
    List<SourcetableEntry> table = new ArrayList<>();
    List<LinkException> failures = new ArrayList<>();
    link.bytes().listen(piece -> bytes.append(Bytes.text(piece)));
    link.frames().listen(frame -> frames.add(frame.content().toString(ISO_8859_1)));

    Buffers buffers = new Buffers();
    EmbeddedChannel channel = new EmbeddedChannel();
    channel.config().setAllocator(buffers);
    NtripEndpoint caster = (NtripEndpoint) link.settings.endpoints().get(0);
    PeerConnection connection =
        new PeerConnection(
            link.loop, caster.tcp(), failure -> failures.add(new LinkException(failure)));
    connection.own(channel);
    connection.opened();
    NtripExchange exchange =
        new NtripExchange(
            connection,
            caster,
            Request.valueOf(wish.name()),
            version1,
            () -> link.events.connected(connection),
            fetched -> table.addAll(fetched.entries()));
    exchange.send(null, null);
    for (Iterator<byte[]> pieces = reply.iterator(); channel.isOpen() && pieces.hasNext(); ) {
      channel.writeInbound(buffers.copyOf(pieces.next()));
    }
    channel.finishAndReleaseAll();
    loop.runNow();
    link.close();
    ticker.advance(1, HOURS);
    loop.runNow();
    buffers.requireReleased();
    require(connection.isOver() && failures.size() <= 1, "a connection ends, and only once");
    return new Outcome(
        link.counters().connections() > 0,
        bytes.toString(),
        frames,
        table,
        failures.isEmpty() ? null : failures.get(0).reason(),
        failures.isEmpty() ? "" : String.valueOf(failures.get(0).getMessage()));
  }
}
