package dev.bitcast.cli.serve;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.server.Caster;
import dev.bitcast.text.Printable;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Runs an NTRIP caster until it is stopped.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  bitcast serve --listen 0.0.0.0:2101 --source-password PASSWORD",
      "The file is reloaded when it changes, and on SIGHUP. See docs/caster.md."
    })
final class ServeCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "YAML file with accounts, TLS, mountpoints and limits. Options win over it.")
  private @Nullable Path file;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "The NTRIP port. Default: 127.0.0.1:2101.")
  private @Nullable String listen;

  @Option(
      names = "--admin",
      paramLabel = "HOST:PORT",
      description = "Opens a port for /health, /metrics, /mountpoints and /connections.")
  private @Nullable String admin;

  @Option(
      names = "--source-password",
      paramLabel = "P",
      description = "Lets a source with this password upload any mountpoint.")
  private @Nullable String sourcePassword;

  @Option(
      names = "--rover",
      paramLabel = "USER:PASSWORD",
      description = "Adds a rover account. With neither this nor a file, rovers need none.")
  private List<String> rovers = new ArrayList<>();

  @Option(
      names = "--cluster",
      paramLabel = "URL",
      description =
          "Acts as one with the casters on this NATS: nats://HOST:PORT, or several with commas.")
  private List<String> cluster = new ArrayList<>();

  @Option(
      names = "--check",
      description = "Checks the settings and certificate, warns of what cannot work, and exits.")
  private boolean check;

  @Override
  public Integer call() throws InterruptedException {
    // The caster takes io_uring only without this, which spins when descriptors run out.
    System.getProperties().putIfAbsent("io.netty.iouring.acceptMultiShotEnabled", "false");
    Caster.Builder builder = builder();
    PrintWriter err = spec.commandLine().getErr();
    try {
      if (check) {
        List<String> warnings = builder.warnings();
        warnings.forEach(warning -> err.println("bitcast: warning: " + warning));
        err.println(
            warnings.isEmpty()
                ? "bitcast: the settings are valid"
                : "bitcast: the settings can be read, but see above");
      } else {
        serve(builder, err);
      }
      return 0;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    } catch (IOException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }

  private void serve(Caster.Builder builder, PrintWriter err)
      throws IOException, InterruptedException {
    try (Caster caster = builder.start()) {
      BlockingQueue<String> signals = new LinkedBlockingQueue<>();
      List.of("HUP", "INT", "TERM").forEach(name -> onSignal(name, () -> signals.add(name)));
      caster.tlsAddress().ifPresent(tls -> err.println("bitcast: TLS on " + text(tls)));
      caster.adminAddress().ifPresent(at -> err.println("bitcast: admin on http://" + text(at)));
      if (file == null && sourcePassword == null) {
        err.println("bitcast: no source can upload; give --source-password or --config");
      }
      err.println("bitcast: listening on " + text(caster.address()));
      while (signals.take().equals("HUP")) {
        try {
          caster.reload();
        } catch (IOException e) {
          err.println(Printable.line("bitcast: keeping the old settings: " + e.getMessage()));
        }
      }
    }
  }

  private Caster.Builder builder() {
    Caster.Builder builder = Caster.builder();
    if (file != null) {
      builder.configuration(file);
    }
    apply("--listen", listen, builder::listen);
    apply("--admin", admin, builder::admin);
    apply("--cluster", cluster.isEmpty() ? null : String.join(",", cluster), builder::cluster);
    apply("--source-password", sourcePassword, builder::sourcePassword);
    for (String rover : rovers) {
      apply("--rover", rover, account -> addRover(builder, account));
    }
    return builder;
  }

  private static void addRover(Caster.Builder builder, String account) {
    int colon = account.indexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException("expected USER:PASSWORD");
    }
    builder.rover(account.substring(0, colon), account.substring(colon + 1));
  }

  private void apply(String option, @Nullable String value, Consumer<String> setting) {
    try {
      if (value != null) {
        setting.accept(value);
      }
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), option + ": " + e.getMessage());
    }
  }

  private static String text(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(address);
  }

  /** By reflection, as naming the JDK's only signal API draws a warning that cannot be silenced. */
  private static void onSignal(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      InvocationHandler call =
          (proxy, method, arguments) -> {
            action.run();
            return null;
          };
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              Proxy.newProxyInstance(handler.getClassLoader(), new Class<?>[] {handler}, call));
    } catch (ReflectiveOperationException unsupported) {
      // Windows has no HUP. The JVM's own handling of a signal stays.
    }
  }
}
