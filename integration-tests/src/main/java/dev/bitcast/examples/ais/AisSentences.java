package dev.bitcast.examples.ais;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Wraps AIS messages in {@code !AIVDM} sentences, which spell six bits with each character. */
public final class AisSentences {
  private static final int BITS_PER_CHARACTER = 6;
  private static final int CHARACTERS_PER_SENTENCE = 60;
  private static final String ALPHABET =
      "0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcdefghijklmnopqrstuvw";

  private AisSentences() {}

  /** Returns the one or more sentences of a message. */
  public static List<String> encode(AisMessage message) {
    ByteBuf payload = Unpooled.buffer();
    message.encode(payload);
    BitReader bits = BitView.of(payload).reader();
    long fill = Math.floorMod(-bits.remaining(), (long) BITS_PER_CHARACTER);
    StringBuilder text = new StringBuilder();
    while (!bits.atEnd()) {
      text.append(ALPHABET.charAt((int) bits.peekPadded(BITS_PER_CHARACTER)));
      bits.skip(Math.min(BITS_PER_CHARACTER, bits.remaining()));
    }
    payload.release();

    int count = (text.length() + CHARACTERS_PER_SENTENCE - 1) / CHARACTERS_PER_SENTENCE;
    List<String> sentences = new ArrayList<>();
    for (int part = 1; part <= count; part++) {
      String piece =
          text.substring(
              (part - 1) * CHARACTERS_PER_SENTENCE,
              Math.min(text.length(), part * CHARACTERS_PER_SENTENCE));
      String body =
          "AIVDM,"
              + count
              + ","
              + part
              + ","
              + (count > 1 ? "1" : "")
              + ",A,"
              + piece
              + ","
              + (part == count ? fill : 0);
      sentences.add(withChecksum(body));
    }
    return sentences;
  }

  /**
   * Returns the message in the sentences, which are all of its parts in order.
   *
   * @throws IllegalArgumentException if one is damaged
   */
  public static AisMessage decode(List<String> sentences) {
    ByteBuf payload = Unpooled.buffer();
    try {
      BitWriter bits = BitWriter.to(payload);
      int fill = 0;
      for (String sentence : sentences) {
        String body = sentence.replaceAll("^!|\\*..$", "");
        String[] fields = body.split(",", -1);
        if (fields.length != 7 || !withChecksum(body).equals(sentence)) {
          throw new IllegalArgumentException("damaged sentence: " + sentence);
        }
        fields[5]
            .chars()
            .forEach(character -> bits.writeBits(ALPHABET.indexOf(character), BITS_PER_CHARACTER));
        fill = Integer.parseInt(fields[6]);
      }
      int bytes = (int) ((bits.position() - fill) / Byte.SIZE);
      bits.flush();
      return AisMessage.decode(payload.slice(0, bytes));
    } finally {
      payload.release();
    }
  }

  private static String withChecksum(String body) {
    int checksum = body.chars().reduce(0, (sum, character) -> sum ^ character);
    return "!" + body + "*" + HexFormat.of().withUpperCase().toHexDigits((byte) checksum);
  }
}
