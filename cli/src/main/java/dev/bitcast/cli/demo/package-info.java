/** The command {@code bitcast demo}. */
@NullMarked
package dev.bitcast.cli.demo;

import org.jspecify.annotations.NullMarked;
