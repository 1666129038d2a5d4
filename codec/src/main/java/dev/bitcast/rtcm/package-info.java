/** RTCM 3 frames and messages, and the Netty handlers that read and write them. */
@NullMarked
package dev.bitcast.rtcm;

import org.jspecify.annotations.NullMarked;
