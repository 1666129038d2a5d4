package dev.bitcast.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.spec.Layouts;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the generated reference to what it says of numbers and of real captures. */
class MessageCoverageTest {
  private static final String CHECKED = "Checked against real data";
  private static final int FRAME_HEADER = 3;
  private static final int FRAME_OVERHEAD = 6;

  /** One layout of a message class, with the accessors and values that tell it from the others. */
  private record Variant(String message, Map<String, String> properties) {}

  /** Returns each variant in the reference, and whether it is marked as checked. */
  private static Map<Variant, Boolean> reference() throws IOException {
    String page =
        Layouts.read(List.of(Needs.projectRoot().resolve("protocol-spec/src/main/layouts")))
            .reference();
    Map<Variant, Boolean> variants = new LinkedHashMap<>();
    String message = "";
    List<String> titles = List.of();
    for (String line : page.lines().toList()) {
      if (line.startsWith("## ")) {
        message = line.substring("## ".length());
      } else if (line.contains(CHECKED)) {
        titles = cells(line);
      } else if (line.isEmpty()) {
        titles = List.of();
      } else if (!titles.isEmpty() && line.startsWith("| ")) {
        List<String> cells = cells(line);
        int mark = titles.indexOf(CHECKED);
        Map<String, String> properties = new HashMap<>();
        for (int i = 0; i < mark; i++) {
          properties.put(titles.get(i), cells.get(i));
        }
        variants.put(new Variant(message, properties), cells.get(mark).equals("yes"));
      }
    }
    return variants;
  }

  private static List<String> cells(String line) {
    return Arrays.stream(line.split("\\|")).skip(1).map(String::strip).toList();
  }

  private static Variant variantOf(RtcmMessage message, Set<String> accessors)
      throws ReflectiveOperationException {
    Map<String, String> properties = new HashMap<>();
    for (String accessor : accessors) {
      Object value = message.getClass().getMethod(accessor).invoke(message);
      properties.put(
          accessor, value instanceof Boolean flag ? (flag ? "yes" : "no") : String.valueOf(value));
    }
    return new Variant(message.getClass().getSimpleName(), properties);
  }

  private static List<String> runs(int... firstAndLast) {
    List<String> numbers = new ArrayList<>();
    for (int i = 0; i < firstAndLast.length; i += 2) {
      IntStream.rangeClosed(firstAndLast[i], firstAndLast[i + 1])
          .forEach(number -> numbers.add(Integer.toString(number)));
    }
    return numbers;
  }

  private static Set<String> valuesOf(String property) throws IOException {
    return reference().keySet().stream()
        .filter(variant -> variant.properties().containsKey(property))
        .map(variant -> variant.properties().get(property))
        .collect(Collectors.toSet());
  }

  @Test
  void everyNumberAndSubtypeHasALayout() throws IOException {
    List<String> types = runs(63, 63, 1001, 1017, 1019, 1027, 1029, 1035, 1037, 1039, 1041, 1043);
    types.addAll(runs(1044, 1046, 1057, 1068, 1230, 1230, 1240, 1270, 1300, 1305, 4076, 4076));
    for (int msm = 1070; msm <= 1130; msm += 10) {
      types.addAll(runs(msm + 1, msm + 7));
    }

    assertThat(valuesOf("type")).hasSameElementsAs(types);
    assertThat(valuesOf("subtype"))
        .hasSameElementsAs(runs(21, 27, 41, 47, 61, 67, 81, 87, 101, 107, 121, 127, 201, 201));
  }

  @Test
  void exactlyTheLayoutsOfRealCapturesAreMarkedAsChecked() throws Exception {
    Map<Variant, Boolean> reference = reference();
    Map<String, Set<String>> accessors = new HashMap<>();
    reference.keySet().forEach(each -> accessors.put(each.message(), each.properties().keySet()));

    Set<Variant> captured = new HashSet<>();
    for (String capture : Corpus.names()) {
      if (capture.startsWith("synthetic")) {
        continue;
      }
      for (byte[] frame : Corpus.frames(capture)) {
        RtcmMessage message =
            RtcmMessage.decode(
                Unpooled.wrappedBuffer(frame, FRAME_HEADER, frame.length - FRAME_OVERHEAD));
        Set<String> names = accessors.get(message.getClass().getSimpleName());
        if (names != null) {
          captured.add(variantOf(message, names));
        }
      }
    }

    assertThat(reference.keySet().stream().filter(reference::get))
        .isNotEmpty()
        .hasSameElementsAs(captured);
  }
}
