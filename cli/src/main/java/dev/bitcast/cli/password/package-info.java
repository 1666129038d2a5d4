/** The command {@code bitcast password}. */
@NullMarked
package dev.bitcast.cli.password;

import org.jspecify.annotations.NullMarked;
