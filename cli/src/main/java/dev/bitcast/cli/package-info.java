/** The bitcast command: arguments, JSON and terminal output. */
@NullMarked
package dev.bitcast.cli;

import org.jspecify.annotations.NullMarked;
