/** The command {@code bitcast serve}. */
@NullMarked
package dev.bitcast.cli.serve;

import org.jspecify.annotations.NullMarked;
