package dev.bitcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;
import org.slf4j.LoggerFactory;

/**
 * Takes a logger's lines out of the build's log, for a test to check. An error that the test did
 * not expect fails it, and a test that fails prints the last lines. It goes in a field with {@code
 * RegisterExtension}.
 */
public final class CapturedLog implements BeforeEachCallback, AfterEachCallback {
  private static final int LINES_SHOWN = 100;

  private final Logger logger;
  private final Level least;
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final List<String> errors = new CopyOnWriteArrayList<>();
  private final List<String> expectedErrors = new CopyOnWriteArrayList<>();
  private final AppenderBase<ILoggingEvent> appender =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          String line = event.getFormattedMessage();
          if (event.getLevel().equals(Level.ERROR)) {
            errors.add(line + "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy()));
          }
          lines.add(line);
        }
      };

  private CapturedLog(String logger, Level least) {
    this.logger = (Logger) LoggerFactory.getLogger(logger);
    this.least = least;
  }

  /** Takes the warnings and errors of a logger, and of those below it. */
  public static CapturedLog warningsOf(String logger) {
    return new CapturedLog(logger, Level.WARN);
  }

  /** Takes the lines of information too. */
  public static CapturedLog allOf(String logger) {
    return new CapturedLog(logger, Level.INFO);
  }

  /** Returns the messages, in a list that grows as they come. */
  public List<String> lines() {
    return lines;
  }

  /** Lets the errors pass that contain a text. */
  public CapturedLog expectingError(String text) {
    expectedErrors.add(text);
    return this;
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    appender.start();
    logger.addAppender(appender);
    logger.setLevel(least);
    logger.setAdditive(false);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    logger.detachAppender(appender);
    logger.setLevel(null);
    logger.setAdditive(true);
    if (context.getExecutionException().filter(CapturedLog::isFailure).isPresent()) {
      lines.stream().skip(Math.max(0, lines.size() - LINES_SHOWN)).forEach(System.err::println);
    }
    requireOnlyExpectedErrors();
  }

  void requireOnlyExpectedErrors() {
    assertThat(errors)
        .as("errors in the log")
        .allMatch(error -> expectedErrors.stream().anyMatch(error::contains), "expected");
  }

  private static boolean isFailure(Throwable thrown) {
    return !(thrown instanceof TestAbortedException);
  }
}
