/** What a layout says, free of any output language. */
@NullMarked
package dev.bitcast.spec.internal.model;

import org.jspecify.annotations.NullMarked;
