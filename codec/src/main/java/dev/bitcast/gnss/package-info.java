/** Positions, time, signals and observations of satellite navigation. */
@NullMarked
package dev.bitcast.gnss;

import org.jspecify.annotations.NullMarked;
