/** Internal: the queues between a stream and those who take it. */
@NullMarked
package dev.bitcast.client.internal.feed;

import org.jspecify.annotations.NullMarked;
