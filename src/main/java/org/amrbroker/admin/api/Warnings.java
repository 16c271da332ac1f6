package org.amrbroker.admin.api;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.disclosure.ClientView;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.planner.Planner;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.keys.PublicKeys;
import org.amrbroker.registry.Change;
import org.amrbroker.registry.Edited;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.Registry;
import org.amrbroker.registry.Rule;
import org.amrbroker.registry.RuleName;
import org.amrbroker.registry.member.Problem;
import org.amrbroker.upstream.Upstreams;

/** Finds what is legal in the rules, but likely wrong. */
@Singleton
public final class Warnings {
    public static final String SHORT_SECRET =
            "Its secret is shorter than " + Rule.SHORTEST_GOOD_SECRET + " characters, and could be guessed.";

    private static final Duration CERTIFICATE_NOTICE = Duration.ofDays(30);
    private static final String BLANK = "Its require has a blank or names nothing, so it is never met.";

    /** {@code subject} is a path in the admin API. */
    public record Warning(String subject, String problem) {
        ObjectNode toJson() {
            return Json.object().put("subject", subject).put("problem", problem);
        }
    }

    private final Registry registry;
    private final AccountSearch accounts;

    private final Upstreams upstreams;

    Warnings(Registry registry, AccountSearch accounts, Upstreams upstreams) {
        this.upstreams = upstreams;
        this.registry = registry;
        this.accounts = accounts;
    }

    public List<Warning> current() {
        return of(registry.rules(), registry.unreadable(), List.of());
    }

    /** Those that there are, or would be, after some edits. */
    public List<Warning> after(Edited edited) {
        return of(edited.after(), edited.unreadable(), edited.changes());
    }

    private List<Warning> of(Rules rules, Map<RuleName, List<Problem>> unreadable, List<Change> changes) {
        List<Warning> found = new ArrayList<>();
        Set<RuleName> changed = changes.stream().map(Change::name).collect(toSet());
        Stream.concat(
                        registry.list(Kind.CLIENTS, "").filter(rule -> !changed.contains(rule.name())),
                        changes.stream().flatMap(change -> Stream.ofNullable(change.after())))
                .filter(Rule::shortSecret)
                .forEach(rule -> found.add(new Warning(rule.name().path(), SHORT_SECRET)));
        unreadable.forEach((name, problems) -> found.add(
                new Warning(name.path(), "It cannot be read, and has no effect: " + Problem.summary(problems) + ".")));
        rules.enabledIssuers().forEach(issuer -> ofIssuer(issuer, adding(found, Kind.ISSUERS, issuer.id())));
        rules.enabledClients().forEach(client -> ofClient(client, rules, adding(found, Kind.CLIENTS, client.id())));
        rules.acrNames().stream()
                .flatMap(
                        name -> rules.acrClass(name).filter(named -> named.acr().equals(name)).stream())
                .filter(each -> registry.find(new RuleName(Kind.ACR_CLASSES, each.id()))
                        .filter(Rule::isBuiltIn)
                        .isEmpty())
                .forEach(each -> ofRequire(
                        Client.anyRequiring(each.require()), rules, adding(found, Kind.ACR_CLASSES, each.id())));
        found.sort(Comparator.comparing(Warning::subject));
        return found;
    }

    private void ofIssuer(Issuer issuer, Consumer<String> warn) {
        if (!issuer.givesIdentity() && issuer.linkBy() == null && !accounts.anyLinkedTo(issuer)) {
            warn.accept("It is a factor with no link_by, and no account is linked to it, so nobody is sent there.");
        }
        upstreams.kindOf(issuer).warnings(issuer).forEach(warn);
        (issuer.isFederation() ? List.<String>of() : accounts.otherIssOf(issuer))
                .forEach(iss -> warn.accept("Accounts that were made under the issuer " + iss
                        + " can no longer sign in. If they are the same people, list it in former_issuers."));
        ofUnmapped("admit", issuer.people().admit().claims(), List.of(issuer), warn);
        issuer.protocol().keys().ifPresent(keys -> ofKeys(keys, warn));
    }

    private static void ofClient(Client client, Rules rules, Consumer<String> warn) {
        if (!client.policy().require().isNothing()) {
            ofRequire(client, rules, warn);
        }
        List<Issuer> homes =
                rules.issuersFor(client).stream().filter(Issuer::givesIdentity).toList();
        ofUnmapped("admit", client.policy().admit().claims(), homes, warn);
        ofUnmapped("release", client.release().claims(), homes, warn);
        client.policy().defaultAcrValues().stream()
                .filter(acr -> rules.acrClass(acr).isEmpty())
                .forEach(acr -> warn.accept("Its default_acr_values has " + acr + ", which names no ACR class."));
        Optional.ofNullable(client.credentials().keys()).ifPresent(keys -> ofKeys(keys, warn));
    }

    /** An {@code admit} may name standard claims too. */
    private static void ofUnmapped(
            String member, Collection<String> claims, List<Issuer> issuers, Consumer<String> warn) {
        claims.stream()
                .filter(claim -> !(member.equals("admit") && ProfileClaims.ALL.contains(claim))
                        && issuers.stream()
                                .noneMatch(issuer -> issuer.people().claims().containsKey(claim)))
                .forEach(claim -> warn.accept(
                        "Its " + member + " names the claim " + claim + ", which is not mapped, so nobody has it."));
    }

    private static void ofRequire(Client client, Rules rules, Consumer<String> warn) {
        if (client.policy().require().isNever()) {
            warn.accept(BLANK);
            return;
        }
        Ask ask = Ask.of(client, ClaimsRequest.NONE, List.of(), List.of(), null, Instant.now());
        if (!new Planner(rules, ask, new ClientView(client, rules, UnaryOperator.identity()))
                .explain()
                .satisfiable()) {
            warn.accept("No route over the enabled issuers meets its require.");
        }
    }

    private static void ofKeys(KeySource source, Consumer<String> warn) {
        if (source instanceof KeySource.Inline inline) {
            PublicKeys keys = PublicKeys.of(Json.parseStored(inline.jwks()));
            if (keys.keys().isEmpty()) {
                warn.accept("No key in its jwks can verify: " + Problem.summary(keys.passedOver()) + ".");
            }
            keys.certificateEnds().stream()
                    .filter(Instant.now().plus(CERTIFICATE_NOTICE)::isAfter)
                    .forEach(end -> warn.accept("A certificate in its jwks ends at " + end + "."));
        }
    }

    private static Consumer<String> adding(List<Warning> found, Kind kind, String id) {
        return problem -> found.add(new Warning(new RuleName(kind, id).path(), problem));
    }
}
