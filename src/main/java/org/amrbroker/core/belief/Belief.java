package org.amrbroker.core.belief;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Methods;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.MethodTrust;
import org.jspecify.annotations.Nullable;

/** Turns the claims of a verified token into a hop. It never fails: what is not believed is dropped, with the reason. */
public final class Belief {
    /** More {@code amr_details} entries than this fail the hop. */
    public static final int MAX_ENTRIES = 64;

    private static final JsonNode NOTHING = MissingNode.getInstance();

    private final Issuer issuer;
    private final Account.Subject subject;
    private final JsonNode claims;
    private final Instant now;
    private final DroppedList dropped;
    private final TokenTime tokenTime;
    private final @Nullable String acr;

    private final List<Execution> executions = new ArrayList<>();
    private final Set<String> summaries = new TreeSet<>();
    private final Set<String> detailed = new TreeSet<>();
    private final Set<String> filled = new TreeSet<>();
    private final Set<String> untimed = new TreeSet<>();
    private boolean namesAMethod;

    private Belief(Issuer issuer, Account.Subject subject, JsonNode claims, Instant now, DroppedList dropped) {
        this.subject = subject;
        this.issuer = issuer;
        this.claims = claims;
        this.now = now;
        this.dropped = dropped;
        this.tokenTime = TokenTime.of(claims, issuer, now, dropped);
        String reported = Json.text(claims, "acr");
        this.acr = reported != null && issuer.vocabulary().acrMap().containsKey(reported) ? reported : null;
    }

    public static Hop of(Issuer issuer, Account.Subject subject, JsonNode claims, Instant now, DroppedList dropped) {
        return new Belief(issuer, subject, claims, now, dropped).hop();
    }

    private Hop hop() {
        Set<String> entered = readEntries();
        Moment when = tokenTime.reported() || executions.isEmpty()
                ? tokenTime.when()
                : Collections.max(
                                executions,
                                Comparator.comparing(each -> each.when().time()))
                        .when();

        List<String> words = readWords(entered);
        for (String method : issuer.vocabulary().methodsNamedBy(words, acr)) {
            namesAMethod = true;
            if (!entered.contains(method) && isTrusted(method)) {
                believe(method, issuer.iss(), tokenTime.when(), false, NOTHING);
            }
        }
        if (!namesAMethod) {
            for (String method : issuer.vocabulary().assumedMethods()) {
                if (isTrusted(method)) {
                    believe(method, issuer.iss(), tokenTime.when(), true, NOTHING);
                }
            }
        }

        return new Hop(issuer.id(), subject, when, List.copyOf(executions), summaries, basis(words), Hop.Verified.NONE);
    }

    /** Returns every method that had an entry, believed or not: a dropped entry must not come back as a word. */
    private Set<String> readEntries() {
        JsonNode entries = claims.path(Draft.AMR_DETAILS);
        if (!entries.isArray() && !Json.isAbsent(entries)) {
            dropMisshapen(Draft.AMR_DETAILS, "it is not an array");
            return Set.of();
        }
        Set<String> entered = new HashSet<>();
        for (JsonNode entry : entries) {
            String identifier = Json.text(entry, Draft.IDENTIFIER);
            if (identifier == null) {
                dropMisshapen("an entry of amr_details", "it has no amr_identifier that is a string");
            } else {
                namesAMethod = true;
                entered.add(Methods.current(identifier));
                readEntry(Methods.current(identifier), entry);
            }
        }
        return entered;
    }

    private void readEntry(String method, JsonNode entry) {
        JsonNode metadata = entry.path(Draft.METADATA);
        String iss = metadata.hasNonNull(Draft.ISS) ? metadata.path(Draft.ISS).asText() : issuer.iss();
        Optional<Moment> when = tokenTime.ofEntry(metadata, now);
        if (!isTrusted(method)) {
            return;
        }
        if (!metadata.isObject() && !Json.isAbsent(metadata)) {
            dropped.add(method, "its amr_metadata is not a JSON object");
        } else if (!issuer.speaksFor(iss)) {
            dropped.add(method, "its iss is neither the issuer nor among its relays: " + Text.excerpt(iss));
        } else if (when.isEmpty()) {
            dropped.add(method, "its time is unreadable or in the future");
        } else {
            detailed.add(method);
            if (!metadata.hasNonNull(Draft.TIME)) {
                untimed.add(method);
            }
            believe(method, iss, when.get(), Details.isRaised(metadata.path(Draft.ASSUMED)), entry);
        }
    }

    /** The words of {@code amr} that have no entry. A bare string is one word. */
    private List<String> readWords(Set<String> entered) {
        Set<String> words = new LinkedHashSet<>();
        for (JsonNode word : Json.oneOrMany(claims.path("amr"))) {
            if (!word.isTextual()) {
                dropMisshapen("a value of amr", "it is not a string");
            } else if (!entered.contains(Methods.current(word.textValue()))) {
                words.add(word.textValue());
            }
        }
        return List.copyOf(words);
    }

    private void believe(String method, String iss, Moment when, boolean assumed, JsonNode entry) {
        if (Methods.isSummary(method)) {
            summaries.add(method);
            return;
        }
        MethodTrust trust = requireNonNull(issuer.methods().get(method));
        JsonNode metadata = entry.path(Draft.METADATA);
        Consumer<String> fill = name -> filled.add(Hop.Basis.key(method, name));
        executions.add(new Execution(
                method,
                iss,
                when,
                assumed,
                Levels.believed(method, trust, metadata, issuer.vocabulary(), acr, dropped),
                trust.phishingResistant(),
                trust.mobileDevice(),
                Details.location(method, metadata.path(Draft.LOCATION), dropped),
                Details.properties(method, entry.path(Draft.PROPERTIES), issuer, trust, fill, dropped)));
    }

    private boolean isTrusted(String method) {
        boolean trusted = issuer.methods().containsKey(method);
        if (!trusted) {
            dropped.add(Text.excerpt(method), "it is not among the issuer's methods");
        }
        return trusted;
    }

    /** Unreadable context may have named anything, so nothing is assumed in its place. */
    private void dropMisshapen(String what, String why) {
        namesAMethod = true;
        dropped.add(what, why);
    }

    private Hop.Basis basis(List<String> words) {
        List<String> meaningful = words.stream()
                .filter(word -> issuer.vocabulary().translate(word).stream().anyMatch(issuer.methods()::containsKey))
                .toList();
        String tenant = issuer.protocol().admitsTenant(null) ? null : Json.text(claims, "tid");
        Set<String> timed = new TreeSet<>(detailed);
        timed.removeAll(untimed);
        return new Hop.Basis(
                meaningful,
                acr,
                tenant,
                detailed,
                filled,
                tokenTime.isAssumedFresh(),
                timed,
                issuer.withdrawals().latest(),
                now);
    }
}
