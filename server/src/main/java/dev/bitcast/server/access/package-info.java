/** Internal: checks logins, and throttles those that fail. */
@NullMarked
package dev.bitcast.server.access;

import org.jspecify.annotations.NullMarked;
