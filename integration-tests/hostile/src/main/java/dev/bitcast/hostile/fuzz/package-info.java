/** The fuzz targets, and the command that runs one under Jazzer. */
@NullMarked
package dev.bitcast.hostile.fuzz;

import org.jspecify.annotations.NullMarked;
