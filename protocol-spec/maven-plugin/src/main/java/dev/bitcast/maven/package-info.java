/** The Maven plugin that turns layout files into Java. */
@NullMarked
package dev.bitcast.maven;

import org.jspecify.annotations.NullMarked;
