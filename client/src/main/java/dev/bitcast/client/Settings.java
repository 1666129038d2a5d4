package dev.bitcast.client;

import dev.bitcast.gnss.GeodeticPosition;
import io.netty.channel.EventLoopGroup;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a {@link LinkBuilder} has settled. The first endpoint is the preferred one. */
record Settings(
    List<Endpoint> endpoints,
    @Nullable GeodeticPosition position,
    Duration positionInterval,
    Duration connectTimeout,
    Duration silenceTimeout,
    Duration firstDelay,
    Duration maxDelay,
    int queueBytes,
    Duration queueAge,
    boolean lossless,
    Clock clock,
    LinkListener listener,
    @Nullable EventLoopGroup group,
    @Nullable Executor executor) {}
