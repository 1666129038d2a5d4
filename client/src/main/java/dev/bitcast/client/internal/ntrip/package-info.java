/** Internal: the rover's and the base's side of NTRIP. */
@NullMarked
package dev.bitcast.client.internal.ntrip;

import org.jspecify.annotations.NullMarked;
