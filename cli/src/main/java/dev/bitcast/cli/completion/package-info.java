/** The command {@code bitcast completion}. */
@NullMarked
package dev.bitcast.cli.completion;

import org.jspecify.annotations.NullMarked;
