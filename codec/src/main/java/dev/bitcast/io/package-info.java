/**
 * Reading and writing files and streams, without a Netty pipeline. Start at {@link
 * dev.bitcast.io.RtcmReader}.
 */
@NullMarked
package dev.bitcast.io;

import org.jspecify.annotations.NullMarked;
