/** Reads layout files as YAML nodes that know their place. */
@NullMarked
package dev.bitcast.spec.internal.yaml;

import org.jspecify.annotations.NullMarked;
