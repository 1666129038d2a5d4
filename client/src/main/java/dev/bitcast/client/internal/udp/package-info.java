/** Internal: streams in datagrams. */
@NullMarked
package dev.bitcast.client.internal.udp;

import org.jspecify.annotations.NullMarked;
