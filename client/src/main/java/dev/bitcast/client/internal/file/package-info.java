/** Internal: files that rotate. */
@NullMarked
package dev.bitcast.client.internal.file;

import org.jspecify.annotations.NullMarked;
