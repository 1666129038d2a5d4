/** Links that keep a stream flowing over NTRIP, TCP or a serial port. Start at {@link Link}. */
@NullMarked
package dev.bitcast.client;

import org.jspecify.annotations.NullMarked;
