/** Turns layout files into Java and into reference pages. */
@NullMarked
package dev.bitcast.spec;

import org.jspecify.annotations.NullMarked;
