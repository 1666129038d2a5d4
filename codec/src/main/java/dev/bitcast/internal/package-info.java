/** What several packages need and none is about. It is no API, and may change. */
@NullMarked
package dev.bitcast.internal;

import org.jspecify.annotations.NullMarked;
