/** A command's IN and OUT: their options, how they are opened, and their log. */
@NullMarked
package dev.bitcast.cli.shared.link;

import org.jspecify.annotations.NullMarked;
