package org.amrbroker.upstream.saml;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.HopOutcome;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Purposes;
import org.amrbroker.keys.Randoms;
import org.amrbroker.keys.Sealer;
import org.amrbroker.upstream.Callback;
import org.amrbroker.upstream.HopFailure;
import org.amrbroker.upstream.Report;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Reads a posted answer, and keeps what came of it until the browser returns with its cookies. Whoever began the sign-in
 * knows its state, so the way back needs a secret that only the browser which posted is given.
 */
@Singleton
final class Answers {
    private static final Duration KEPT = Duration.ofMinutes(2);

    /** The cause goes only to the audit record: told to the browser, it would reveal what CBC hides. */
    private static final String REFUSED = "the SAML answer fails a check";

    /**
     * This is a stored format.
     *
     * @param failure {@code null} if the hop succeeded
     * @param subject who it is; or why the hop failed
     */
    record Stored(
            String secret,
            @Nullable HopOutcome failure,
            boolean unmet,
            String subject,
            ObjectNode context,
            ObjectNode attributes,
            List<Dropped> notes) {}

    private final Database database;
    private final Sealer sealer;
    private final KeyedHashes hashes;
    private final ServiceProvider service;
    private final ServiceKeys keys;

    Answers(Database database, Sealer sealer, KeyedHashes hashes, ServiceProvider service, ServiceKeys keys) {
        this.database = database;
        this.sealer = sealer;
        this.hashes = hashes;
        this.service = service;
        this.keys = keys;
    }

    /** Gives the secret. A hop has one row however often it is posted to, and only a verified answer makes a large one. */
    String receive(Issuer issuer, String state, String encoded) {
        String secret = Randoms.text(16);
        Stored stored;
        try {
            stored = read(issuer, state, encoded, secret);
        } catch (SamlFault fault) {
            stored = failed(
                    new HopFailure(
                            HopOutcome.REJECTED,
                            REFUSED,
                            List.of(new Dropped("the SAML answer", fault.reason())),
                            false),
                    secret);
        } catch (HopFailure failure) {
            stored = failed(failure, secret);
        }
        String hop = hopOf(state);
        Sql put = Sql.of(
                "INSERT INTO saml_answers (hop, sealed, expires_at) VALUES (?, ?, ?) ON CONFLICT (hop) DO UPDATE SET sealed = excluded.sealed, expires_at = excluded.expires_at",
                hop,
                sealer.seal(Labels.SAML_ANSWER + hop, stored),
                Instant.now().plus(KEPT));
        database.run(tx -> tx.queueExpendable(put));
        return secret;
    }

    Report take(Callback callback) {
        String hop = hopOf(callback.state());
        byte[] shown = callback.parameters().find("code").orElse("").getBytes(UTF_8);
        Stored stored = database.first(
                        Sql.of(
                                "DELETE FROM saml_answers WHERE hop = ? AND expires_at > ? RETURNING sealed, set_config('synchronous_commit', 'off', true)",
                                hop,
                                Instant.now()),
                        row -> sealer.open(Labels.SAML_ANSWER + hop, row.bytes("sealed"), Stored.class))
                .filter(found -> MessageDigest.isEqual(found.secret().getBytes(UTF_8), shown))
                .orElseThrow(() -> HopFailure.rejected("this browser has posted no SAML answer for the hop"));
        if (stored.failure() != null) {
            throw new HopFailure(stored.failure(), stored.subject(), stored.notes(), stored.unmet());
        }
        String provider = stored.context().path("tid").asText();
        Issuer issuer = callback.issuer().at(provider);
        if (!issuer.iss().equals(provider) || !issuer.protocol().admitsTenant(provider)) {
            throw HopFailure.rejected("the provider is no longer trusted");
        }
        Account.Subject subject = Report.of(issuer, TextNode.valueOf(stored.subject()), stored.context())
                .subject();
        return new Report(subject, stored.context(), stored.attributes(), false, stored.notes(), null, List.of());
    }

    /** The attributes stand where UserInfo would, so that none of them is ever taken for context. */
    private Stored read(Issuer issuer, String state, String encoded, String secret) {
        SamlSettings settings = SamlSettings.of(issuer);
        Directory directory = settings.directory();
        AnswerCheck.Checked answer = new AnswerCheck(
                        service.entityId(),
                        service.consumerUrl(),
                        entityId -> directory.find(entityId).filter(settings::allows),
                        entityId -> service.requestId(state, entityId),
                        service.requestIdStart(state),
                        keys::decrypting,
                        settings.leeway())
                .of(Xml.base64(encoded));
        Provider provider = answer.provider();
        Element statement = Xml.all(answer.assertion(), Xml.ASSERTION, "AuthnStatement")
                .findFirst()
                .orElseThrow(() -> new SamlFault("it has no AuthnStatement"));
        List<Dropped> notes = new ArrayList<>();
        Attributes attributes = new Attributes(
                answer.assertion(), provider, settings.isFederation() || provider.hasScopes(), notes::add);
        ObjectNode context = Json.object()
                .put("tid", provider.entityId())
                .put(
                        "auth_time",
                        Xml.time(statement, "AuthnInstant")
                                .map(Instant::getEpochSecond)
                                .orElse(null))
                .put(
                        "acr",
                        Xml.one(statement, Xml.ASSERTION, "AuthnContext", "AuthnContextClassRef")
                                .map(Xml::text)
                                .orElse(null));
        context.set(
                "amr",
                Json.array(attributes.of(Attributes.METHODS).stream()
                        .filter(issuer.vocabulary().amrMap()::containsKey)
                        .toList()));
        context.set(People.PROVIDERS_DOMAINS, Json.array(attributes.domainsOf(provider)));
        try {
            return new Stored(
                    secret,
                    null,
                    false,
                    attributes.subject(issuer.people().subjectClaim()),
                    context,
                    attributes.claims(),
                    notes);
        } catch (HopFailure nameless) {
            throw new HopFailure(nameless.outcome(), nameless.reason(), notes, false);
        }
    }

    private static Stored failed(HopFailure failure, String secret) {
        return new Stored(
                secret,
                failure.outcome(),
                failure.isUnmet(),
                failure.reason(),
                Json.object(),
                Json.object(),
                failure.said());
    }

    private String hopOf(String state) {
        return hashes.of(Purposes.CALLBACK, state);
    }
}
