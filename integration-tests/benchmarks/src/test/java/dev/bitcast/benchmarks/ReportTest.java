package dev.bitcast.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void everyBenchmarkRunsAndHasItsPeer() {
    // It moves gigabytes, which is too slow for every build.
    Needs.that(Boolean.parseBoolean(System.getenv("CI")), "CI=true");
    Needs.program("convbin");
    Needs.program("cc");
    Needs.that(Files.exists(Path.of("/usr/lib/libRTKLib.so")), "Debian's librtklib-dev");
    StringWriter table = new StringWriter();

    int status =
        Report.commandLine()
            .setOut(new PrintWriter(table))
            .execute("--smoke-test", Inputs.SIMULATED);

    assertThat(status).isZero();
    assertThat(table.toString())
        .contains(
            "Read 1 to 32",
            "Write 1 to 32",
            "Huffman",
            "append",
            "to frames",
            "to messages",
            "to epochs, every value read",
            "dsiutils",
            "Kaitai",
            "JBBP's generated code",
            "MSM7",
            "Orekit",
            "D3 03 FF",
            "convbin",
            "`rinex`")
        .doesNotContain("n/a");
  }
}
