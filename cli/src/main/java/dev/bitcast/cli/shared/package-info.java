/** What all commands share: failures, standard output and option values. */
@NullMarked
package dev.bitcast.cli.shared;

import org.jspecify.annotations.NullMarked;
