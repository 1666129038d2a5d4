/** Internal: says of each mountpoint whether it can give a rover a fix, and keeps its history. */
@NullMarked
package dev.bitcast.server.health;

import org.jspecify.annotations.NullMarked;
