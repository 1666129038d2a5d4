/** The command {@code bitcast sources}. */
@NullMarked
package dev.bitcast.cli.sources;

import org.jspecify.annotations.NullMarked;
