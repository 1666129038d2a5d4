/** Internal: finds settings that are valid, and yet can never work. */
@NullMarked
package dev.bitcast.server.review;

import org.jspecify.annotations.NullMarked;
