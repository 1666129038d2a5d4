/** The command {@code bitcast generate}. */
@NullMarked
package dev.bitcast.cli.generate;

import org.jspecify.annotations.NullMarked;
