/** The command {@code bitcast inspect}. */
@NullMarked
package dev.bitcast.cli.inspect;

import org.jspecify.annotations.NullMarked;
