/**
 * What generated code calls. It is public for that code alone, so generate with the version of
 * Bitcast that you run with, and do not call it yourself.
 */
@NullMarked
package dev.bitcast.layout.runtime;

import org.jspecify.annotations.NullMarked;
