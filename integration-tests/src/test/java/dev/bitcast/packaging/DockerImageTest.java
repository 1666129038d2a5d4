package dev.bitcast.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Run;
import dev.bitcast.testing.Needs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** Builds the Dockerfile, on the image that {@code BITCAST_JAVA_IMAGE} names if it is set. */
class DockerImageTest {
  private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)\n");

  private static ImageFromDockerfile image() {
    Needs.that(DockerClientFactory.instance().isDockerAvailable(), "Docker");
    Run.bitcast("--version").succeeded();
    Path root = Needs.projectRoot();
    ImageFromDockerfile image = new ImageFromDockerfile();
    for (String file :
        List.of("Dockerfile", "cli/src/main/distribution/bin/bitcast", "cli/target/bitcast.jar")) {
      image = image.withFileFromPath(file, root.resolve(file));
    }
    String base = System.getenv("BITCAST_JAVA_IMAGE");
    if (base != null) {
      image = image.withBuildArg("BASE", base);
    }
    return image.withBuildImageCmdModifier(build -> build.withNetworkMode("none"));
  }

  @Test
  void servesWithoutRootAndStopsCleanly() throws Exception {
    try (GenericContainer<?> caster = new GenericContainer<>(image())) {
      caster
          .withNetworkMode("host")
          .withCommand("serve", "--listen", "127.0.0.1:0", "--source-password", "secret")
          .waitingFor(
              Wait.forLogMessage(".*listening on .*\n", 1)
                  .withStartupTimeout(Duration.ofMinutes(2)))
          .start();
      Matcher address = LISTENING.matcher(caster.getLogs());
      assertThat(address.find()).isTrue();

      byte[] capture = Run.bitcast("simulate", "--seconds", 1, "-").succeeded().bytes();
      Run.bitcast(capture, "relay", "-", "ntrip://:secret@" + address.group(1) + "/BASE")
          .succeeded();
      assertThat(caster.execInContainer("bash", "-c", "echo $EUID").getStdout())
          .isEqualTo("65534\n");
      caster.getDockerClient().stopContainerCmd(caster.getContainerId()).withTimeout(60).exec();

      assertThat(caster.getCurrentContainerInfo().getState().getExitCodeLong()).isZero();
      // The caster may have time to notice, rightly, that the base has left.
      String log = caster.getLogs().replace("WARN BASE is faulty: No source is connected.", "");
      assertThat(log).contains("mountpoint=\"BASE\"").doesNotContain("WARN");
    }
  }
}
