/** The repairs, as plain steps that pass frames on. It is no API, and may change. */
@NullMarked
package dev.bitcast.stream.internal.repair;

import org.jspecify.annotations.NullMarked;
