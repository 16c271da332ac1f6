package org.amrbroker.web.theme;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.amrbroker.settings.Settings;

/** What the operator has changed about the pages. It is read once, at start. */
@Startup
@Singleton
@Named("theme")
public final class Theme {
    private static final String LOGO = "/theme/logo";

    private final Languages languages;
    private final Optional<ThemeFolder.Asset> logo;
    private final Optional<ThemeFolder.Asset> style;

    Theme(Settings settings) {
        Optional<ThemeFolder> folder = settings.themeDir().map(ThemeFolder::new);
        languages = new Languages(folder.map(ThemeFolder::texts).orElse(Map.of()));
        logo = folder.flatMap(ThemeFolder::logo);
        style = folder.flatMap(ThemeFolder::style);
    }

    public Languages languages() {
        return languages;
    }

    public String logoRoute() {
        return logo.isPresent() ? LOGO : "/assets/icon.svg";
    }

    public boolean hasStyle() {
        return style.isPresent();
    }

    void route(@Observes StartupEvent start, Router router) {
        logo.ifPresent(asset -> serve(router, LOGO, asset));
        style.ifPresent(asset -> serve(router, "/theme/theme.css", asset));
    }

    /** An SVG picture that is opened by itself may have styles, and never scripts. */
    private static void serve(Router router, String route, ThemeFolder.Asset asset) {
        router.get(route)
                .handler(request -> request.response()
                        .putHeader("Content-Type", asset.type())
                        .putHeader("Cache-Control", "max-age=300")
                        .putHeader(
                                "Content-Security-Policy",
                                "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox")
                        .end(asset.content()));
    }
}
