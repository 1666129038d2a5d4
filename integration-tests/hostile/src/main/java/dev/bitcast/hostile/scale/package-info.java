/** How the cost of each parser grows with its input. */
@NullMarked
package dev.bitcast.hostile.scale;

import org.jspecify.annotations.NullMarked;
