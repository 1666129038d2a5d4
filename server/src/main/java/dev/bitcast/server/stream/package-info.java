/** Internal: carries streams from sources to rovers. */
@NullMarked
package dev.bitcast.server.stream;

import org.jspecify.annotations.NullMarked;
