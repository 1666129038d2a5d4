package dev.bitcast.hostile;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** Takes over the log, where links and the caster put the exceptions that they survive. */
public final class LoggedFaults {
  private static final Queue<ILoggingEvent> FAULTS = new ConcurrentLinkedQueue<>();

  static {
    AppenderBase<ILoggingEvent> collector =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            if (event.getThrowableProxy() != null || event.getLevel().equals(Level.ERROR)) {
              FAULTS.add(event);
            }
          }
        };
    collector.start();
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(collector);
    root.setLevel(Level.WARN);
  }

  private LoggedFaults() {}

  /** Throws if an error or an exception has been logged. The first call starts the watch. */
  public static void requireNone() {
    ILoggingEvent fault = FAULTS.poll();
    if (fault != null) {
      FAULTS.clear();
      throw new AssertionError(
          "logged: " + fault.getFormattedMessage(),
          fault.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null);
    }
  }
}
