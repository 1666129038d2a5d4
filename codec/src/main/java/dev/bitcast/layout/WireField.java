package dev.bitcast.layout;

import org.jspecify.annotations.Nullable;

/**
 * One field of a payload, as it is sent. It holds no buffer, and any thread may use it.
 *
 * @param id what the protocol's standard calls it
 * @param name the name of its accessor
 * @param bit where it starts, from the start of the payload
 * @param width its size in bits
 * @param raw the integer on the wire with its sign applied: a Long, a BigInteger from 2^63 up, or
 *     null for a text
 * @param value a Number, Boolean or String, a List of the ids in a mask, or null if it is invalid
 * @param unit the unit of the value, or empty
 */
public record WireField(
    String id,
    String name,
    long bit,
    int width,
    @Nullable Number raw,
    @Nullable Object value,
    String unit) {}
