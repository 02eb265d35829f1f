package dev.warpstep.analysis.internal.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the Chromium on the PATH. Naming both programs keeps Selenium from downloading any. */
final class Chromium {
  private Chromium() {}

  static ChromeDriver start(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1100,900")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root with its sandbox on.
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private static File onPath(String program) {
    Optional<File> found =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getenv().getOrDefault("PATH", ""))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    String reason = "The browser test needs " + program + " on the PATH.";
    assumeTrue(found.isPresent() || "true".equals(System.getenv("CI")), reason);
    return found.orElseThrow(() -> new AssertionError(reason));
  }
}
