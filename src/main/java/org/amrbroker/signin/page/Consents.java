package org.amrbroker.signin.page;

import static java.util.stream.Collectors.joining;

import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequest;
import org.amrbroker.core.context.Methods;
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

    ConsentRequest describe(SignIn signIn, Account account, Disclosure told, Rules rules) {
        AuthorizationRequest request = signIn.request();
        List<ConsentRequest.Group> groups = new ArrayList<>(verified(told, rules));
        groups.add(new ConsentRequest.Group("From your account at " + nameOf(account.issuer(), rules), profile(told)));
        groups.add(new ConsentRequest.Group("About this sign-in", context(request, told)));
        groups.removeIf(group -> group.items().isEmpty());
        return new ConsentRequest(
                request.client().name(),
                request.userCode().isPresent()
                        ? "a device"
                        : hostOf(URI.create(request.address().redirectUri())),
                request.userCode().orElse(null),
                request.ask().terms().purpose(),
                groups,
                hashes.of(Purposes.CONSENT, signIn.txn() + " " + told.listing(account)));
    }

    private static List<ConsentRequest.Group> verified(Disclosure told, Rules rules) {
        Map<String, Set<ConsentRequest.Item>> byIssuer = new TreeMap<>();
        for (Disclosure.Attested attested : told.verified()) {
            Set<ConsentRequest.Item> items = byIssuer.computeIfAbsent(
                    Optional.ofNullable(attested.set().source())
                                    .map(source -> source.iss() + ", through ")
                                    .orElse("")
                            + nameOf(attested.issuer(), rules),
                    issuer -> new LinkedHashSet<>());
            SetRequest request = attested.request();
            attested.set()
                    .claims()
                    .fieldNames()
                    .forEachRemaining(claim ->
                            items.add(new ConsentRequest.Item(ClaimTitles.of(claim), request.purposesOf(claim))));
            items.add(new ConsentRequest.Item(
                    ClaimTitles.ofVerification(attested.set()), request.purposesOfVerification()));
        }
        return byIssuer.entrySet().stream()
                .map(entry -> new ConsentRequest.Group("Verified by " + entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    private static List<ConsentRequest.Item> profile(Disclosure told) {
        Stream<String> standard = ProfileClaims.ALL.stream()
                .filter(claim -> told.idToken().has(claim) || told.userinfo().has(claim));
        return Stream.concat(standard, told.mapped().stream())
                .filter(claim -> !ProfileClaims.isFlag(claim))
                .distinct()
                .map(claim -> new ConsentRequest.Item(ClaimTitles.of(claim), List.of()))
                .toList();
    }

    private static List<ConsentRequest.Item> context(AuthorizationRequest request, Disclosure told) {
        List<String> lines = new ArrayList<>(List.of("An identifier by which it will know you again"));
        List<String> methods = Json.texts(told.context().path("amr"));
        if (!methods.isEmpty()) {
            lines.add(
                    "How you signed in: " + methods.stream().map(Methods::title).collect(joining(", ")));
        }
        if (!told.amrDetails().isMissingNode() || request.client().release().detailsInAccessToken()) {
            lines.add("Who checked each of these, when, and with what settings");
        }
        if (told.releasesLocation()) {
            boolean precise = request.client().release().location() == Client.Precision.PRECISE;
            lines.add(precise ? "Your precise location when you signed in" : "Your rough location when you signed in");
        }
        Stream.concat(Scopes.ofApis(request.scopes()).stream(), request.resources().stream())
                .forEach(api -> lines.add("Access in your name to " + api));
        if (request.scopes().contains(Scopes.OFFLINE_ACCESS)) {
            lines.add("Access to all of this after you sign out");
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
