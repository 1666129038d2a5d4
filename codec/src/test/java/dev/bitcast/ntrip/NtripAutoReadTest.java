package dev.bitcast.ntrip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitcast.testing.AutoReadContract;
import io.netty.channel.ChannelHandler;
import java.util.List;
import org.junit.jupiter.api.Nested;

class NtripAutoReadTest {
  @Nested
  class Chunks extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new ChunkedBodyDecoder());
    }

    @Override
    protected List<?> reads() {
      return inPieces("0003;a=b\r\nabc\r\n".repeat(3).getBytes(US_ASCII), 2);
    }
  }

  @Nested
  class Sentences extends AutoReadContract {
    @Override
    protected List<ChannelHandler> handlers() {
      return List.of(new GgaDecoder());
    }

    @Override
    protected List<?> reads() {
      String gga = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n";
      return inPieces(("$GPTXT,other\r\n" + gga).repeat(3).getBytes(US_ASCII), 9);
    }
  }
}
