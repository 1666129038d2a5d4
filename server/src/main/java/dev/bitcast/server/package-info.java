/** An NTRIP caster to embed; start at {@link dev.bitcast.server.Caster}. */
@NullMarked
package dev.bitcast.server;

import org.jspecify.annotations.NullMarked;
