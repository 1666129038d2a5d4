/** Fuzz targets for every parser, and what they share. */
@NullMarked
package dev.bitcast.hostile;

import org.jspecify.annotations.NullMarked;
