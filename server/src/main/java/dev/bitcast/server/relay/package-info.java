/** Internal: pulls mountpoints from other casters. */
@NullMarked
package dev.bitcast.server.relay;

import org.jspecify.annotations.NullMarked;
