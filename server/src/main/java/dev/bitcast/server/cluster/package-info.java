/** Internal: joins casters over NATS. No other package touches the optional NATS client. */
@NullMarked
package dev.bitcast.server.cluster;

import org.jspecify.annotations.NullMarked;
