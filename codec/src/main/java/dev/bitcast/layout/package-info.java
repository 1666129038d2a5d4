/** What the messages of every protocol have in common, whether generated from a layout or not. */
@NullMarked
package dev.bitcast.layout;

import org.jspecify.annotations.NullMarked;
