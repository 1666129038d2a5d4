/** Internal: the settings of a caster, and the file that holds them. */
@NullMarked
package dev.bitcast.server.config;

import org.jspecify.annotations.NullMarked;
