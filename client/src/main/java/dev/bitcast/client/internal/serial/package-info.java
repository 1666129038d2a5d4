/** Internal: serial ports and other devices that block, and commands for a receiver. */
@NullMarked
package dev.bitcast.client.internal.serial;

import org.jspecify.annotations.NullMarked;
