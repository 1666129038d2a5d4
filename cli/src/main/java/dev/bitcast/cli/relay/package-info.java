/** The command {@code bitcast relay}. */
@NullMarked
package dev.bitcast.cli.relay;

import org.jspecify.annotations.NullMarked;
