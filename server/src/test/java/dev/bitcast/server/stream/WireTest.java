package dev.bitcast.server.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
  private static final String DATA = "seventeen letters";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesTheRestWhereverASocketStoppedTaking(boolean chunked) {
    String whole = chunked ? "11\r\n" + DATA + "\r\n" : DATA;
    Wire wire = new Wire(ByteBufAllocator.DEFAULT, DATA.getBytes(US_ASCII));
    assertThat(wire.length(chunked)).isEqualTo(whole.length());
    for (int sent = 0; sent < whole.length(); sent++) {
      ByteBuf rest = wire.view(chunked, sent);
      assertThat(rest.toString(US_ASCII)).isEqualTo(whole.substring(sent));
      rest.release();
    }
    wire.release();
  }
}
