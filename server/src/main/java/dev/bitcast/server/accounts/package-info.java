/** Internal: makes accounts from a list that a spreadsheet has saved. */
@NullMarked
package dev.bitcast.server.accounts;

import org.jspecify.annotations.NullMarked;
