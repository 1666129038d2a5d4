/** Internal: metrics, health and lists on the admin port. */
@NullMarked
package dev.bitcast.server.admin;

import org.jspecify.annotations.NullMarked;
