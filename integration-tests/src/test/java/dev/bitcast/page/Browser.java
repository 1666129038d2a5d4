package dev.bitcast.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The machine's own Chromium, headless. As both programs are named, Selenium downloads none. */
final class Browser implements AutoCloseable {
  /** It warns of each Chromium newer than itself, for an API that these tests do not use. */
  private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

  private final ChromeDriver driver;
  private final List<String> complaints = new ArrayList<>();

  Browser() {
    DEVTOOLS.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            // The sandbox does not start as root, which is how containers run.
            .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu")
            .addArguments(
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build(),
            options);
  }

  void open(String address) {
    driver.get(address);
  }

  void emulate(int width, String colourScheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  WebElement element(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Returns the text of each match, all from one moment. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  void awaitTexts(String selector, Consumer<List<String>> assertion) {
    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(1))
        .failFast(() -> assertThat(unread()).noneMatch(line -> line.contains("Uncaught")))
        .untilAsserted(() -> assertion.accept(texts(selector)));
  }

  void acceptQuestion() {
    driver.switchTo().alert().accept();
  }

  /** Clicks so many pixels from the middle of an element. */
  void click(String selector, int right, int down) {
    new Actions(driver).moveToElement(element(selector), right, down).click().perform();
  }

  /** Saves the whole page, if the property {@code bitcast.screenshots} names a folder. */
  void photograph(String name) throws IOException {
    String folder = System.getProperty("bitcast.screenshots");
    if (folder != null) {
      Map<String, Object> clip =
          Map.of(
              "x",
              0,
              "y",
              0,
              "scale",
              1,
              "width",
              evaluate("innerWidth"),
              "height",
              evaluate("document.documentElement.scrollHeight"));
      Object data =
          driver
              .executeCdpCommand(
                  "Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true))
              .get("data");
      Files.write(Path.of(folder, name + ".png"), Base64.getDecoder().decode((String) data));
    }
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Returns the console's complaints since the last call: exceptions, failed loads, refusals. */
  List<String> complaints() {
    List<String> all = List.copyOf(unread());
    complaints.clear();
    return all;
  }

  private List<String> unread() {
    driver
        .manage()
        .logs()
        .get(LogType.BROWSER)
        .forEach(entry -> complaints.add(entry.getMessage()));
    return complaints;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
