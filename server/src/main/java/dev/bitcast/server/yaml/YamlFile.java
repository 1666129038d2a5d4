package dev.bitcast.server.yaml;

import static dev.bitcast.server.yaml.YamlBounds.MAX_BYTES;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.ntrip.internal.SmallFiles;
import dev.bitcast.server.yaml.Section.Mistake;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Opens a YAML file, and reports each mistake as {@code FILE:LINE: problem}. */
public final class YamlFile {
  /** Text copied from a web page has these, and YAML takes them for letters. */
  private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^[^#\"\\v]*?(^|[ :])\u00a0");

  private YamlFile() {}

  public static <T> T read(Path file, Function<Section, T> reader) throws IOException {
    byte[] bytes = SmallFiles.read(file, MAX_BYTES);
    try {
      return Section.read(compose(decode(bytes)), 1, reader);
    } catch (Mistake mistake) {
      throw mistake.in(file);
    }
  }

  private static String decode(byte[] bytes) {
    boolean wide = SmallFiles.isUtf16(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed =
        (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      throw new Mistake(lineAt(decoded, decoded.length()), "save this file as UTF-8");
    }
    return decoded;
  }

  private static Node compose(String text) {
    LoadSettings settings =
        LoadSettings.builder()
            // Each key converts its own text, so YAML need not guess at types.
            .setSchema(new FailsafeSchema())
            .setCodePointLimit(MAX_BYTES)
            .setBufferSize(Math.min(text.length() + 2, YamlBounds.MAX_LINE))
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    try {
      Parser events =
          YamlBounds.checked(
              text, () -> new ParserImpl(settings, new StreamReader(settings, text)));
      return new Composer(settings, events)
          .getSingleNode()
          .orElseThrow(() -> new Mistake(1, "the file is empty; start it with 'version: 1'"));
    } catch (MarkedYamlEngineException e) {
      Matcher blank = NO_BREAK_SPACE.matcher(text);
      if (blank.find()) {
        throw new Mistake(lineAt(text, blank.end()), "a no-break space; type a plain one");
      }
      // Its own message quotes the line, which may hold a password.
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      boolean star = (e.getContext() + e.getProblem()).contains("alias");
      throw new Mistake(line, star ? YamlBounds.UNQUOTED_STAR : e.getProblem());
    } catch (ReaderException e) {
      int index = Math.max(0, text.indexOf(e.getCodePoint()));
      throw new Mistake(lineAt(text, index), "a control character; save this file as UTF-8");
    } catch (YamlEngineException e) {
      throw new Mistake(1, String.valueOf(e.getMessage()));
    }
  }

  private static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(next -> next == '\n').count();
  }
}
