/** The protocol that a command reads or writes: RTCM 3, or one compiled from a layout file. */
@NullMarked
package dev.bitcast.cli.shared.protocol;

import org.jspecify.annotations.NullMarked;
