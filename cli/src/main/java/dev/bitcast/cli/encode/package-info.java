/** The command {@code bitcast encode}. */
@NullMarked
package dev.bitcast.cli.encode;

import org.jspecify.annotations.NullMarked;
