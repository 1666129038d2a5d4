/** JSON as the commands write and read it. */
@NullMarked
package dev.bitcast.cli.shared.json;

import org.jspecify.annotations.NullMarked;
