package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.FieldListing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldListingTest {
  @Test
  void listsTheRowsBeforeOneThatThePayloadCutsOff(@TempDir Path folder) throws Exception {
    String layout =
        """
        format: 1
        protocol: Rows
        package: rows
        messages:
          Samples:
            layout: {group: samples, row: Sample, count: rest, layout: [{name: x, type: u56}, {name: y, type: u32}]}
        """;
    Compiled compiled = Compiled.of(Files.writeString(folder.resolve("rows.yaml"), layout), folder);
    Method decode =
        compiled.loader().loadClass("rows.RowsMessage").getMethod("decode", ByteBuf.class);
    Function<ByteBuf, Message> decoder =
        payload -> {
          try {
            return (Message) decode.invoke(null, payload);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
          }
        };

    assertThat(FieldListing.before(8 * 18, Unpooled.wrappedBuffer(new byte[19]), decoder).fields())
        .map(WireField::name)
        .containsExactly("x", "y", "x");
  }
}
