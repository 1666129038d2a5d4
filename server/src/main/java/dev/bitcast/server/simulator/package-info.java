/** A base station without a sky, for demos and for testing receivers. */
@NullMarked
package dev.bitcast.server.simulator;

import org.jspecify.annotations.NullMarked;
