package dev.bitcast.cli.shared.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.layout.runtime.FieldListing;
import dev.bitcast.spec.Layouts;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompiledLayoutTest {
  private static final String LAYOUT =
      """
      format: 1
      protocol: Own
      package: own
      handlers: false
      framing:
        sync: AA
        length: {bit: 8, width: 8}
        check: {algorithm: {class: mine.Count, width: 8}}
      messages:
        Reading:
          variants: 1
          layout:
            - {name: type, type: u8}
            - {name: size, type: u8}
            - size: size
              layout:
                - {name: first, type: u8}
                - {name: second, type: u16}
            - {name: mark, type: u8, always: 7}
      """;
  private static final String CHECKSUM =
      """
      package mine;
      public class Count implements dev.bitcast.frame.Checksum {
        public long compute(io.netty.buffer.ByteBuf bytes, int index, int length) { return length; }
      }
      """;

  @TempDir Path folder;

  private FrameProtocol load(Path userCode) throws IOException {
    Layouts layouts = Layouts.read(List.of(Files.writeString(folder.resolve("own.yaml"), LAYOUT)));
    return CompiledLayout.load(
        layouts.messageInterfaces().get(0), layouts.javaSources(), List.of(userCode));
  }

  private Path checksum(String source) throws IOException {
    return Files.writeString(
        Files.createDirectories(folder.resolve("mine")).resolve("Count.java"), source);
  }

  @Test
  void findsAUsersClassAsAFileOrBelowAFolder() throws IOException {
    for (Path userCode : List.of(checksum(CHECKSUM), folder)) {
      FrameProtocol own = load(userCode);
      Map<String, ?> values = Map.of("type", 1, "first", 2, "second", 3);

      assertThat(Conversions.toBytes(own.format(), own.fromValues().apply(values)))
          .asHexString()
          .isEqualTo("AA0601030200030708");
    }
  }

  @Test
  void saysWhatIsMissingOrWrongInAUsersClass() {
    assertThatThrownBy(() -> load(folder))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("mine", "--class-path");
    assertThatThrownBy(() -> load(checksum(CHECKSUM.replace("return length", "return"))))
        .hasMessageContaining("Count.java:3: ");
  }

  @Test
  void listsTheFieldsBeforeEachKindOfFault() throws IOException {
    FrameProtocol own = load(checksum(CHECKSUM));

    assertThat(namesBeforeFault(own, "010302000309"))
        .containsExactly("type", "size", "first", "second");
    assertThat(namesBeforeFault(own, "010202000307")).containsExactly("type", "size", "first");
    assertThat(namesBeforeFault(own, "016302000307")).containsExactly("type", "size");
  }

  private static Stream<String> namesBeforeFault(FrameProtocol protocol, String hex) {
    ByteBuf payload = Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex));
    long bit = (Long) Conversions.toMap(protocol.decoder().apply(payload)).get("bit");
    return FieldListing.before(bit, payload, protocol.decoder()).fields().stream()
        .map(WireField::name);
  }

  @Test
  void theCacheServesOnlyTheSameSourcesFromAWholeFile() throws IOException {
    Path place = folder.resolve("cache");
    ClassCache cache = ClassCache.in(place, Map.of("A.java", "one")).orElseThrow();
    cache.write(Map.of("A", new byte[] {1}));

    assertThat(cache.read().orElseThrow()).containsOnlyKeys("A");
    assertThat(ClassCache.in(place, Map.of("A.java", "two")).orElseThrow().read()).isEmpty();
    Path file = place.toFile().listFiles()[0].toPath();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThat(cache.read()).isEmpty();
  }

  @Test
  void aFolderThatOthersCanWriteIsNoCache() throws IOException {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxrwxrwx"));

    assertThat(ClassCache.in(shared, Map.of())).isEmpty();
  }
}
