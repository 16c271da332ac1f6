package org.amrbroker.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.BrowserType.LaunchOptions;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Chromium on PATH, headless. It starts with the first page; without one, that test is skipped. */
public final class Chromium implements AutoCloseable {
    private static final List<String> OFFLINE = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");

    private Playwright playwright;
    private com.microsoft.playwright.Browser browser;

    /** A page with cookies of its own. Close its context after the test. */
    public Page desktop() {
        return open(new NewContextOptions().setViewportSize(1280, 900));
    }

    public Page phoneWithoutJavaScript() {
        return open(new NewContextOptions().setViewportSize(360, 740).setJavaScriptEnabled(false));
    }

    /** Two clicks as a person makes them, on a line with 100 ms of latency. */
    public static void doubleClick(Page page, String selector) {
        page.context()
                .newCDPSession(page)
                .send(
                        "Network.emulateNetworkConditions",
                        JsonParser.parseString(
                                        "{offline: false, latency: 100, downloadThroughput: -1, uploadThroughput: -1}")
                                .getAsJsonObject());
        page.locator(selector).evaluate("control => { control.click(); setTimeout(() => control.click(), 60); }");
    }

    /** Fails on whatever axe-core finds serious, and on anything that is off the side of the screen. */
    public static void assertUsable(Page page) {
        assertThat(new AxeBuilder(page).analyze().getViolations())
                .filteredOn(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                .extracting(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
                .as(page.url())
                .isEmpty();
        assertThat(
                        page.evaluate(
                                "[...document.querySelectorAll('body *')].filter(e => e.getBoundingClientRect().right > innerWidth + 1).map(e => e.outerHTML.slice(0, 80)).join()"))
                .as(page.url())
                .isEqualTo("");
    }

    /** Presses Tab until the control has the focus, and then Enter. */
    public static void pressByKeyboard(Page page, String selector) {
        Locator control = page.locator(selector).first();
        for (int presses = 0; !(boolean) control.evaluate("e => e === document.activeElement"); presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(60);
            page.keyboard().press("Tab");
        }
        control.press("Enter");
        page.waitForLoadState();
    }

    public Page phone() {
        return open(new NewContextOptions().setViewportSize(360, 740));
    }

    private Page open(NewContextOptions options) {
        if (browser == null) {
            Path program = program();
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright
                    .chromium()
                    .launch(new LaunchOptions().setExecutablePath(program).setArgs(OFFLINE));
        }
        return browser.newContext(options).newPage();
    }

    private static Path program() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort("No chromium on PATH. Install it to run the browser tests."));
    }

    @Override
    public void close() {
        if (playwright != null) {
            playwright.close();
        }
    }
}
