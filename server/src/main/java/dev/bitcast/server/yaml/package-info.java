/** Internal: reads YAML key by key, within limits, and blames each mistake on its line. */
@NullMarked
package dev.bitcast.server.yaml;

import org.jspecify.annotations.NullMarked;
