/** Internal: makes and filters the sourcetable. */
@NullMarked
package dev.bitcast.server.table;

import org.jspecify.annotations.NullMarked;
