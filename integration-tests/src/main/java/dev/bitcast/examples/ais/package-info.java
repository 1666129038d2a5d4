/** AIS reports: messages from ais.yaml, in the text sentences that carry them. */
@NullMarked
package dev.bitcast.examples.ais;

import org.jspecify.annotations.NullMarked;
