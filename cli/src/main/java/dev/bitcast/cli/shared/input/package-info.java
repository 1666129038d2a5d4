/** Reading an IN to its end, with progress and a note on what was skipped. */
@NullMarked
package dev.bitcast.cli.shared.input;

import org.jspecify.annotations.NullMarked;
