/** Turns YAML nodes into the model, and checks them. */
@NullMarked
package dev.bitcast.spec.internal.parser;

import org.jspecify.annotations.NullMarked;
