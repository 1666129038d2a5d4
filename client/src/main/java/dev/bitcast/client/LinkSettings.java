package dev.bitcast.client;

import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.LinkTimes;
import dev.bitcast.client.internal.ntrip.PositionSender;
import dev.bitcast.mavlink.MavlinkPacker;
import io.netty.channel.EventLoopGroup;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link LinkBuilder} has settled. The first endpoint is the preferred one. */
record LinkSettings(
    List<Endpoint> endpoints,
    LinkTimes times,
    PositionSender.Rules positions,
    @Nullable ReceiverCommands commands,
    @Nullable Supplier<MavlinkPacker> mavlink,
    int queueBytes,
    Duration queueAge,
    boolean lossless,
    Clock clock,
    LinkListener listener,
    @Nullable EventLoopGroup group,
    @Nullable Executor executor) {
  LinkLoop newLoop() {
    return new LinkLoop(times, group, executor);
  }
}
