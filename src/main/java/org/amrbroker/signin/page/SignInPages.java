package org.amrbroker.signin.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.planner.Step;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.registry.Registry;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.upstream.Upstream;
import org.amrbroker.web.Query;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.amrbroker.web.theme.Language;
import org.jspecify.annotations.Nullable;

/** The pages that a sign-in can show. */
@Singleton
public final class SignInPages {
    record Choice(String id, String name, @Nullable String logo, String about, String url) {}

    /** {@code unknown} says that the address was typed here, and led nowhere. */
    record AddressForm(String address, boolean unknown) {}

    @CheckedTemplate(basePath = "")
    private static final class Templates {
        static native TemplateInstance chooser(
                String client, String url, boolean first, List<Choice> choices, @Nullable AddressForm form);

        static native TemplateInstance search(
                String federation, String issuer, String action, String words, List<Choice> found);

        static native TemplateInstance consent(ConsentRequest consent, String action);
    }

    private final Site site;

    private final Registry registry;
    private final Consents consents;

    SignInPages(Site site, Registry registry, Consents consents) {
        this.registry = registry;
        this.consents = consents;
        this.site = site;
    }

    /** Where a sign-in goes on, and where its pages can be reloaded. */
    public String urlOf(UUID txn) {
        return site.url("/sign-in/" + txn);
    }

    public Response chooser(SignIn signIn, Step.Choose step, boolean typed) {
        String url = urlOf(signIn.txn());
        AddressForm form = step.first()
                        && step.choices().stream()
                                .anyMatch(issuer -> !issuer.people().domains().isEmpty())
                ? new AddressForm(requireNonNullElse(signIn.ask().terms().loginHint(), ""), typed)
                : null;
        return Replies.page(
                200,
                signIn.request().uiLocales(),
                language -> Templates.chooser(
                        signIn.request().client().name(),
                        url,
                        step.first(),
                        step.choices().stream()
                                .map(issuer -> choiceOf(issuer, url, language))
                                .toList(),
                        form));
    }

    public Response search(SignIn signIn, Issuer federation, String words, List<Upstream.Listed> providers) {
        String url = urlOf(signIn.txn());
        List<Choice> found = providers.stream()
                .map(each -> new Choice(
                        each.id(),
                        each.name(),
                        null,
                        each.domains(),
                        new Query()
                                .with("issuer", federation.id())
                                .with("entity", each.id())
                                .appendedTo(url)))
                .toList();
        return Replies.page(
                200,
                signIn.request().uiLocales(),
                language -> Templates.search(federation.name(), federation.id(), url, words, found));
    }

    public Response consent(SignIn signIn, Step.AskConsent step) {
        return Replies.page(
                200,
                signIn.request().uiLocales(),
                language -> Templates.consent(
                        consents.describe(signIn, step.account(), step.told(), registry.rules(), language),
                        urlOf(signIn.txn())));
    }

    private static Choice choiceOf(Issuer issuer, String url, Language language) {
        String methods = issuer.methods().keySet().stream()
                .filter(method -> !Methods.isSummary(method))
                .map(language::method)
                .collect(joining(", "));
        return new Choice(
                issuer.id(),
                issuer.name(),
                issuer.logo(),
                methods,
                new Query().with("issuer", issuer.id()).appendedTo(url));
    }
}
