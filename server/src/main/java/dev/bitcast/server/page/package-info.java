/** The files of the web pages, and the sourcetable as one. */
@NullMarked
package dev.bitcast.server.page;

import org.jspecify.annotations.NullMarked;
