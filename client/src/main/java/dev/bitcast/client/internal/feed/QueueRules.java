package dev.bitcast.client.internal.feed;

import java.time.Duration;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * What all queues of a link have in common.
 *
 * @param dropped is told the bytes of each loss, on any thread
 */
public record QueueRules(int bytes, Duration age, LongSupplier nanoTime, LongConsumer dropped) {}
