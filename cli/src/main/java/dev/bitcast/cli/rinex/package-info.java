/** The {@code rinex} command. */
@NullMarked
package dev.bitcast.cli.rinex;

import org.jspecify.annotations.NullMarked;
