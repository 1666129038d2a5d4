package dev.bitcast.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one benchmark in a JVM of its own. */
record Jmh(boolean isSmokeTest) {
  /** For one operation: the time of the fastest iteration, and the mean of what it allocates. */
  record Cost(double nanos, double bytes) {}

  /** Takes the parameters as names and values in turn. */
  Cost run(Class<?> type, String method, String... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(type.getSimpleName() + "\\." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgs(
                "-Xms1g",
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-Dbitcast.mixRounds=" + (isSmokeTest ? 1 : 60))
            .warmupIterations(isSmokeTest ? 0 : 4)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(isSmokeTest ? 1 : 7)
            .measurementTime(TimeValue.milliseconds(isSmokeTest ? 1 : 300))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    for (int i = 0; i < parameters.length; i += 2) {
      options.param(parameters[i], parameters[i + 1]);
    }
    // What a fork prints, such as the JVM's warnings about JMH, would break up the table.
    OutputFormat silence =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8), VerboseMode.SILENT);
    try {
      RunResult result = new Runner(options.build(), silence).runSingle();
      Result<?> allocated =
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
      return new Cost(result.getPrimaryResult().getStatistics().getMin(), allocated.getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(type.getSimpleName() + "." + method + " failed", e);
    }
  }
}
