/**
 * The raw data of u-blox receivers, and its conversion to epochs and RTCM 3 by {@link
 * dev.bitcast.ubx.UbxConverter}.
 */
@NullMarked
package dev.bitcast.ubx;

import org.jspecify.annotations.NullMarked;
