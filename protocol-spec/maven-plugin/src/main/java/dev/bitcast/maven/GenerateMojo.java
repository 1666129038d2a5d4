package dev.bitcast.maven;

import dev.bitcast.spec.LayoutException;
import dev.bitcast.spec.Layouts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Turns layout files into Java sources of the project. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends AbstractMojo {
  /** A layout file, or a folder of them. */
  @Parameter(defaultValue = "${project.basedir}/src/main/layouts")
  private File layouts;

  /** Where the sources go. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/bitcast")
  private File outputDirectory;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (!layouts.exists()) {
      throw new MojoFailureException(layouts + " is missing; put layouts there, or set <layouts>");
    }
    try {
      Layouts read = Layouts.read(List.of(layouts.toPath()));
      read.warnings().forEach(getLog()::warn);
      List<Path> sources = read.writeJava(outputDirectory.toPath());
      getLog().info("Generated " + sources.size() + " classes");
    } catch (LayoutException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot generate sources: " + e, e);
    }
    project.addCompileSourceRoot(outputDirectory.getPath());
  }
}
