/** Internal: makes mountpoints by repairing the streams of others. */
@NullMarked
package dev.bitcast.server.derived;

import org.jspecify.annotations.NullMarked;
