package org.amrbroker.web;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Optional;
import org.amrbroker.core.trust.Client;
import org.amrbroker.web.theme.Language;
import org.jspecify.annotations.Nullable;

/**
 * A page with one thing to say.
 *
 * @param key names its two texts, which end in {@code .title} and {@code .advice}
 * @param detail for whoever runs the application, in English and in the protocol's words
 */
public record Notice(
        String key, @Nullable String detail, @Nullable Link link) {
    /** {@code name} is the argument of the text that {@code key} names. */
    public record Link(String key, String name, String url) {}

    @CheckedTemplate(basePath = "")
    private static final class Templates {
        static native TemplateInstance notice(String title, String advice, Notice notice);
    }

    public static Notice of(String key) {
        return new Notice(key, null, null);
    }

    /** One in the console, which has its own words. */
    public static Response inEnglish(int status, String title, String advice) {
        return Replies.page(status, Templates.notice(title, advice, of("")));
    }

    public Notice because(String reason) {
        return new Notice(key, reason, link);
    }

    public Notice linking(String textKey, String url) {
        return new Notice(key, detail, new Link(textKey, "", url));
    }

    /** With a link to the client's site, if a browser can be sent there. */
    public Notice leadingBackTo(Optional<Client> client) {
        return client.stream()
                .flatMap(known -> known.addresses().redirectUris().stream()
                        .filter(Urls::isSecure)
                        .map(uri -> new Notice(
                                key,
                                detail,
                                new Link(
                                        "back",
                                        known.name(),
                                        URI.create(uri).resolve("/").toString()))))
                .findFirst()
                .orElse(this);
    }

    public Response toPage(int status) {
        return toPage(status, null);
    }

    public Response toPage(int status, @Nullable String uiLocales) {
        return Replies.page(
                status, uiLocales, language -> Templates.notice(language.of(key + ".title"), advice(language), this));
    }

    String advice(Language language) {
        return language.of(key + ".advice");
    }
}
