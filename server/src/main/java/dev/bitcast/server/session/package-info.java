/** Internal: the life of a connection, from its request to its line in the log. */
@NullMarked
package dev.bitcast.server.session;

import org.jspecify.annotations.NullMarked;
