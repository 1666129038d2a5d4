/**
 * Writes epochs and ephemerides as RINEX 3.04. Start with {@link dev.bitcast.rinex.RinexWriter}.
 */
@NullMarked
package dev.bitcast.rinex;

import org.jspecify.annotations.NullMarked;
