package dev.bitcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import org.junit.jupiter.api.Test;

class LeakCheckTest {
  @Test
  void seesABufferThatIsNeverReleased() throws InterruptedException {
    ByteBufAllocator.DEFAULT.buffer(8).touch("leaked on purpose, to test the check");

    assertThat(LeakCheck.collectLeaks()).singleElement().asString().contains("leaked on purpose");
  }

  @Test
  void passesABufferThatIsReleased() throws InterruptedException {
    ByteBufAllocator.DEFAULT.buffer(8).release();

    assertThat(LeakCheck.collectLeaks()).isEmpty();
  }
}
