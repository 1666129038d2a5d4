/** Writes the model as Java sources. */
@NullMarked
package dev.bitcast.spec.internal.java;

import org.jspecify.annotations.NullMarked;
