/** What the tests of every module share. */
@NullMarked
package dev.bitcast.testing;

import org.jspecify.annotations.NullMarked;
