/** The transport frames of SPARTN, a format of corrections whose content is mostly encrypted. */
@NullMarked
package dev.bitcast.spartn;

import org.jspecify.annotations.NullMarked;
