package dev.bitcast.hostile.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.LoggedFaults;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives each target its seeds and some changes of them, the same on every run. */
class SeededFuzzTest {
  private static final int CHANGED_INPUTS = Integer.getInteger("bitcast.fuzz.inputs", 150);

  @ParameterizedTest
  @EnumSource
  void survivesChangedSeeds(Targets name) throws Exception {
    LoggedFaults.requireNone();
    Target target = name.create();
    List<byte[]> seeds = target.seeds();
    for (byte[] seed : seeds) {
      target.requireGood(seed);
    }
    List<byte[]> inputs = new ArrayList<>(seeds);
    Random random = new Random(1);
    for (int i = 0; i < CHANGED_INPUTS; i++) {
      inputs.add(change(pick(seeds, random), pick(seeds, random), random));
    }
    for (byte[] input : inputs) {
      assertThatCode(
              () -> {
                target.check(input);
                LoggedFaults.requireNone();
              })
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
    // Each layout has other parts of the language, which only compiling it shows to work.
    for (byte[] seed : name == Targets.LAYOUTS ? seeds : seeds.subList(0, 1)) {
      target.examine(seed);
    }
  }

  private static String pick(List<byte[]> seeds, Random random) {
    return Bytes.text(seeds.get(random.nextInt(seeds.size())));
  }

  private static byte[] change(String seed, String other, Random random) {
    StringBuilder text = new StringBuilder(seed);
    do {
      int at = random.nextInt(text.length() + 1);
      int from = random.nextInt(other.length());
      switch (random.nextInt(4)) {
        case 0 -> text.replace(at, at + 1, Character.toString(random.nextInt(256)));
        case 1 -> text.delete(at, at + 1 + random.nextInt(8));
        case 2 -> text.insert(at, other, from, Math.min(other.length(), from + random.nextInt(20)));
        default -> text.replace(at, at + 1, other.substring(from, from + 1));
      }
    } while (random.nextBoolean());
    return Bytes.of(text.toString());
  }
}
