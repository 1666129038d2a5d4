package dev.bitcast.client.internal.net;

import java.time.Duration;

/** How long a link waits for a peer, and between tries. */
public record LinkTimes(
    Duration connectTimeout, Duration silenceTimeout, Duration firstDelay, Duration maxDelay) {}
