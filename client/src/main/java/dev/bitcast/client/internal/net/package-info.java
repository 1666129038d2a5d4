/** Internal: addresses, sockets, and keeping a link connected. */
@NullMarked
package dev.bitcast.client.internal.net;

import org.jspecify.annotations.NullMarked;
