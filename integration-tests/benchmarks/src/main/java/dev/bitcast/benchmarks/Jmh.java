package dev.bitcast.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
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

/**
 * Runs one benchmark in several JVMs of its own, which have no flags; a smoke test, in this one.
 */
record Jmh(boolean isSmokeTest, int forks) {
  /** For one operation: the time, which for a JVM is its median iteration, and the allocation. */
  record Cost(Figure nanos, double bytes) {}

  /** Takes the parameters as names and values in turn. */
  Cost run(Class<?> type, String method, String... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(type.getSimpleName() + "\\." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(isSmokeTest ? 0 : forks)
            .jvmArgs()
            .warmupIterations(isSmokeTest ? 0 : 3)
            .warmupTime(TimeValue.milliseconds(700))
            .measurementIterations(isSmokeTest ? 1 : 5)
            .measurementTime(TimeValue.milliseconds(isSmokeTest ? 1 : 200))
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
      DoubleStream nanos =
          result.getBenchmarkResults().stream()
              .mapToDouble(fork -> fork.getPrimaryResult().getStatistics().getPercentile(50));
      return new Cost(Figure.of(nanos), allocated.getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(type.getSimpleName() + "." + method + " failed", e);
    }
  }
}
