/** The command {@code bitcast decode}. */
@NullMarked
package dev.bitcast.cli.decode;

import org.jspecify.annotations.NullMarked;
