package mcptt.testbed;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, with a file for its microphone. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser(Path profile, Path speech) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.find("chromium").toFile())
                .addArguments(Tools.chromiumOptions(profile))
                .addArguments(
                        "--window-size=1366,900",
                        "--use-fake-device-for-media-stream",
                        "--use-fake-ui-for-media-stream",
                        "--use-file-for-fake-audio-capture=" + speech);
        this.driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.find("chromedriver").toFile())
                        .build(),
                options);
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60)).scriptTimeout(Duration.ofSeconds(60));
    }

    WebElement find(String xpath) {
        return driver.findElement(By.xpath(xpath));
    }

    /** The middle of a marker on the map, which may be drawn anew at any time. */
    Point marker(String name) {
        List<?> at = (List<?>) driver.executeScript("""
                const box = [...document.querySelectorAll('#map g > title')].find((title) => title.textContent === arguments[0]).parentNode.firstChild.getBoundingClientRect();
                return [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];""", name);
        return new Point(((Number) at.get(0)).intValue(), ((Number) at.get(1)).intValue());
    }

    @Override
    public void close() {
        driver.quit();
    }
}
