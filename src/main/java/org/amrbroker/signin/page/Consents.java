package org.amrbroker.signin.page;

import static java.util.stream.Collectors.joining;

import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.planner.Input;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.oauth.AuthorizationRequest;
import org.amrbroker.oauth.Scopes;
import org.amrbroker.signin.pending.SignIn;
import org.amrbroker.web.Urls;
import org.amrbroker.web.theme.Language;

/** Puts what a client is about to be told into words for the person. */
@Singleton
public final class Consents {
    private final KeyedHashes hashes;

    Consents(KeyedHashes hashes) {
        this.hashes = hashes;
    }

    /** The person's "yes" to the page whose form sent {@code shown}. */
    public Input allowed(UUID txn, String shown) {
        return new Input.Allowed(listing -> hashes.matches(shown, Purposes.CONSENT, txn + " " + listing));
    }

    ConsentRequest describe(SignIn signIn, Account account, Disclosure told, Rules rules, Language language) {
        AuthorizationRequest request = signIn.request();
        List<ConsentRequest.Group> groups = new ArrayList<>(verified(told, rules, language));
        groups.add(new ConsentRequest.Group(
                language.of("consent.account", nameOf(account.issuer(), rules)), profile(told, language)));
        groups.add(new ConsentRequest.Group(language.of("consent.sign-in"), context(request, told, language)));
        groups.removeIf(group -> group.items().isEmpty());
        return new ConsentRequest(
                request.client().name(),
                request.userCode().isPresent()
                        ? language.of("consent.device")
                        : hostOf(URI.create(request.address().redirectUri())),
                request.userCode().orElse(null),
                request.ask().terms().purpose(),
                groups,
                hashes.of(Purposes.CONSENT, signIn.txn() + " " + told.listing(account)));
    }

    private static List<ConsentRequest.Group> verified(Disclosure told, Rules rules, Language language) {
        Map<String, Set<ConsentRequest.Item>> byVerifier = new TreeMap<>();
        for (Disclosure.Attested attested : told.verified()) {
            String issuer = nameOf(attested.issuer(), rules);
            VerifiedSet.Source source = attested.set().source();
            Set<ConsentRequest.Item> items = byVerifier.computeIfAbsent(
                    source == null
                            ? language.of("consent.verified", issuer)
                            : language.of("consent.verified.through", source.iss(), issuer),
                    title -> new LinkedHashSet<>());
            SetRequest request = attested.request();
            attested.set()
                    .claims()
                    .fieldNames()
                    .forEachRemaining(claim ->
                            items.add(new ConsentRequest.Item(language.claim(claim), request.purposesOf(claim))));
            items.add(
                    new ConsentRequest.Item(verification(attested.set(), language), request.purposesOfVerification()));
        }
        return byVerifier.entrySet().stream()
                .map(entry -> new ConsentRequest.Group(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    /** Evidence is named, since it can hold a document's number and more. */
    private static String verification(VerifiedSet set, Language language) {
        String evidence = set.verification()
                .path("evidence")
                .valueStream()
                .map(piece -> language.evidence(piece.path("type").asText()))
                .distinct()
                .collect(joining(", "));
        return language.of(evidence.isEmpty() ? "consent.checked" : "consent.checked.evidence", evidence);
    }

    private static List<ConsentRequest.Item> profile(Disclosure told, Language language) {
        Stream<String> standard = ProfileClaims.ALL.stream()
                .filter(claim -> told.idToken().has(claim) || told.userinfo().has(claim));
        return Stream.concat(standard, told.mapped().stream())
                .filter(claim -> !ProfileClaims.isFlag(claim))
                .distinct()
                .map(claim -> new ConsentRequest.Item(language.claim(claim), List.of()))
                .toList();
    }

    private static List<ConsentRequest.Item> context(AuthorizationRequest request, Disclosure told, Language language) {
        List<String> lines = new ArrayList<>(List.of(language.of("consent.identifier")));
        if (told.passesOnAJwt()) {
            lines.add(language.of("consent.jwt"));
        }
        List<String> methods = Json.texts(told.context().path("amr"));
        if (!methods.isEmpty()) {
            lines.add(language.of(
                    "consent.methods", methods.stream().map(language::method).collect(joining(", "))));
        }
        if (!told.amrDetails().isMissingNode() || request.client().release().detailsInAccessToken()) {
            lines.add(language.of("consent.details"));
        }
        if (told.releasesLocation()) {
            boolean precise = request.client().release().location() == Client.Precision.PRECISE;
            lines.add(language.of(precise ? "consent.location.precise" : "consent.location.rough"));
        }
        Stream.concat(Scopes.ofApis(request.scopes()).stream(), request.resources().stream())
                .forEach(api -> lines.add(language.of("consent.api", api)));
        if (request.scopes().contains(Scopes.OFFLINE_ACCESS)) {
            lines.add(language.of("consent.offline"));
        }
        return lines.stream()
                .map(line -> new ConsentRequest.Item(line, List.of()))
                .toList();
    }

    private static String hostOf(URI redirectUri) {
        return Urls.hostOf(redirectUri)
                .filter(host -> Urls.isWeb(redirectUri.toString()))
                .orElse(redirectUri.getScheme());
    }

    private static String nameOf(String issuer, Rules rules) {
        return rules.issuer(issuer).map(Issuer::name).orElse(issuer);
    }
}
