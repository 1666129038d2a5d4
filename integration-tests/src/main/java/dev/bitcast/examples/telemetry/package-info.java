/** A battery's LSB-first telemetry: messages and handlers from telemetry.yaml, on a socket. */
@NullMarked
package dev.bitcast.examples.telemetry;

import org.jspecify.annotations.NullMarked;
