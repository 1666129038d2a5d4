/** Writes the model as a reference page. */
@NullMarked
package dev.bitcast.spec.internal.markdown;

import org.jspecify.annotations.NullMarked;
