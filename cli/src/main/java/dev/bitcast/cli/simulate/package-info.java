/** The command {@code bitcast simulate}. */
@NullMarked
package dev.bitcast.cli.simulate;

import org.jspecify.annotations.NullMarked;
