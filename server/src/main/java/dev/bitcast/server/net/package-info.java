/** Internal: transports, listening sockets and TLS. */
@NullMarked
package dev.bitcast.server.net;

import org.jspecify.annotations.NullMarked;
