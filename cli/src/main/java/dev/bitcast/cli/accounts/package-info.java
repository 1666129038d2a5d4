/** The command {@code bitcast accounts}. */
@NullMarked
package dev.bitcast.cli.accounts;

import org.jspecify.annotations.NullMarked;
