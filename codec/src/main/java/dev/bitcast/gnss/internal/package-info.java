/**
 * The rules of time that codec, client and server share: time scales, epoch borders and the time
 * that has passed in a stream. It is no API, and may change.
 */
@NullMarked
package dev.bitcast.gnss.internal;

import org.jspecify.annotations.NullMarked;
