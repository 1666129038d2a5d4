package dev.bitcast.cli.generate;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.protocol.LayoutOptions;
import dev.bitcast.spec.LayoutException;
import dev.bitcast.spec.Layouts;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Turns layout files into Java messages, decoder and encoder.")
final class GenerateCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "LAYOUT",
      description = "A layout file, or a folder of them.")
  private List<Path> layouts = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "The source root to write to; generated-sources by default.")
  private Path output = Path.of("generated-sources");

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "Also write a Markdown reference there.")
  private @Nullable Path reference;

  @Override
  public void run() {
    Layouts read = LayoutOptions.read(layouts);
    try {
      System.err.println("bitcast: " + read.writeJava(output).size() + " classes in " + output);
      if (reference != null) {
        Files.writeString(reference, read.reference());
      }
    } catch (LayoutException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new Failure(
          "cannot write " + (e instanceof FileSystemException known ? known.getFile() : "a file"),
          e);
    }
  }
}
