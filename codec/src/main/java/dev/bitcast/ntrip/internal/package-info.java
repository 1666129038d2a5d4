/** Reads the headers of NTRIP for client and server. It is no API, and may change. */
@NullMarked
package dev.bitcast.ntrip.internal;

import org.jspecify.annotations.NullMarked;
