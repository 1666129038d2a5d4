/** Where satellites are, for the inspector and the simulator. It is no API, and may change. */
@NullMarked
package dev.bitcast.gnss.internal.orbit;

import org.jspecify.annotations.NullMarked;
