/** The wire forms that both ends of NTRIP share: chunks, sourcetables and GGA. */
@NullMarked
package dev.bitcast.ntrip;

import org.jspecify.annotations.NullMarked;
