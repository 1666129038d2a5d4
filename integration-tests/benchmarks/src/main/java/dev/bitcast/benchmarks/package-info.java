/** JMH benchmarks, and the report that sets them beside their peers. */
@NullMarked
package dev.bitcast.benchmarks;

import org.jspecify.annotations.NullMarked;
