/** Corrections for drones: RTCM 3 frames as MAVLink packets. */
@NullMarked
package dev.bitcast.mavlink;

import org.jspecify.annotations.NullMarked;
