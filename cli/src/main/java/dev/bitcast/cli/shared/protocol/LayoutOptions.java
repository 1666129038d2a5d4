package dev.bitcast.cli.shared.protocol;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.spec.LayoutException;
import dev.bitcast.spec.Layouts;
import dev.bitcast.text.Printable;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that put a user's own format in the place of RTCM 3, as a picocli mixin. */
public final class LayoutOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--layout",
      paramLabel = "FILE",
      description = "Use this layout file, or a folder of them, in place of RTCM 3.")
  private List<Path> layouts = new ArrayList<>();

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description = "The jars, folders or .java files with the classes that the layout names.")
  private List<String> classPath = new ArrayList<>();

  public boolean isGiven() {
    return !layouts.isEmpty();
  }

  /** Compiles the layout, if there is one, or throws {@link Failure}. */
  public Optional<FrameProtocol> compile() {
    if (!isGiven()) {
      if (!classPath.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--class-path needs --layout");
      }
      return Optional.empty();
    }
    Layouts read = read(layouts);
    List<String> protocols = read.messageInterfaces();
    if (protocols.size() != 1) {
      throw new Failure(
          "--layout takes the files of one protocol, but these have " + protocols.size());
    }
    return Optional.of(CompiledLayout.load(protocols.get(0), read.javaSources(), userCode()));
  }

  /** Reads layouts and prints their warnings, or throws {@link Failure}. */
  public static Layouts read(List<Path> filesOrFolders) {
    try {
      Layouts read = Layouts.read(filesOrFolders);
      read.warnings()
          .forEach(line -> System.err.println("bitcast: warning: " + Printable.line(line)));
      return read;
    } catch (LayoutException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new Failure(
          "cannot read " + (e instanceof FileSystemException known ? known.getFile() : "a file"),
          e);
    }
  }

  private List<Path> userCode() {
    List<Path> entries =
        classPath.stream()
            .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
            .filter(entry -> !entry.isEmpty())
            .map(Links::path)
            .toList();
    for (Path entry : entries) {
      if (!Files.exists(entry)) {
        throw new Failure("--class-path: there is no " + entry);
      }
    }
    return entries;
  }
}
