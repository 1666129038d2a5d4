/** What a message number means, from the layouts, for the client and the server too. */
@NullMarked
package dev.bitcast.rtcm.internal;

import org.jspecify.annotations.NullMarked;
