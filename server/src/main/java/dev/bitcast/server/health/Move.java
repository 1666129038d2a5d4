package dev.bitcast.server.health;

import dev.bitcast.gnss.GeodeticPosition;
import java.time.Instant;

/**
 * A change of the position in a base's stream.
 *
 * @param count how many there have been since the caster started
 */
public record Move(
    Instant at, double metres, GeodeticPosition from, GeodeticPosition to, long count) {}
