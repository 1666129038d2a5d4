package dev.bitcast.ntrip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.TooLongFrameException;
import org.junit.jupiter.api.Test;

class HeaderBlockReaderTest {
  @Test
  void readsByteByByteAndLeavesTheBody() {
    String head = "\r\nPOST /A\ntransfer-encoding:Chunked \r\n$GPGGA\r\nDate: M\u00E4r\n\r\n";
    ByteBuf in = bytes(head + "body");
    HeaderBlockReader reader = new HeaderBlockReader(head.length());
    for (int length = 0; length < head.length(); length++) {
      assertThat(reader.read(in.writerIndex(length))).isNull();
    }
    HeaderBlock block = reader.read(in.writerIndex(head.length() + 4));
    assertThat(block.startLine()).isEqualTo("POST /A");
    assertThat(block.isChunked()).isTrue();
    assertThat(block.header("DATE")).contains("M\u00E4r");
    assertThat(block.lines()).contains("$GPGGA");
    assertThat(in.toString(ISO_8859_1)).isEqualTo("body");
  }

  @Test
  void limitsLongLinesManyLinesAndBlankLines() {
    for (String unit : new String[] {"x", "a: b\r\n", "\n"}) {
      assertThatThrownBy(() -> new HeaderBlockReader(100).read(bytes(unit.repeat(101))))
          .isInstanceOf(TooLongFrameException.class)
          .hasMessageContaining("100 bytes");
    }
  }

  private static ByteBuf bytes(String text) {
    return Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1));
  }
}
