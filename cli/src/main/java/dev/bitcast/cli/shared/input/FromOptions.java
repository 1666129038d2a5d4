package dev.bitcast.cli.shared.input;

import dev.bitcast.ubx.UbxConverter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of a command that can take a receiver's raw data, as a picocli mixin. */
public final class FromOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--from",
      paramLabel = "PROTOCOL",
      description = "ubx if IN is the raw data of a u-blox receiver; spartn is for inspect only.")
  private InputFormat format = InputFormat.RTCM3;

  @Option(
      names = "--align-time",
      description = "With --from ubx: move time tags, and the ranges with them, onto the second.")
  private boolean alignsTime;

  @Option(
      names = "--max-phase-deviation",
      paramLabel = "CYCLES",
      description =
          "With --from ubx: leave out phases that the receiver rates as noisier (0.02); 1 keeps all.")
  private @Nullable Double maxPhaseDeviation;

  /** Returns the format, after checking that the other options fit it. */
  public InputFormat format() {
    if (format != InputFormat.UBX && (alignsTime || maxPhaseDeviation != null)) {
      throw mistake((alignsTime ? "--align-time" : "--max-phase-deviation") + " needs --from ubx");
    }
    UbxConverter.Builder unused = converter();
    return format;
  }

  /** Like {@link #format}, for a command that needs observations. */
  public boolean isUbx() {
    if (format() == InputFormat.SPARTN) {
      throw mistake("SPARTN cannot be converted; --from spartn is for decode and inspect");
    }
    return format == InputFormat.UBX;
  }

  public UbxConverter.Builder converter() {
    UbxConverter.Builder converter = UbxConverter.builder().alignTime(alignsTime);
    try {
      return maxPhaseDeviation == null ? converter : converter.maxPhaseDeviation(maxPhaseDeviation);
    } catch (IllegalArgumentException e) {
      throw mistake("--max-phase-deviation: " + e.getMessage());
    }
  }

  private ParameterException mistake(String rule) {
    return new ParameterException(spec.commandLine(), rule);
  }
}
