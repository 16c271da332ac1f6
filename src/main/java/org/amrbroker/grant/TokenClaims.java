package org.amrbroker.grant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.disclosure.AmrDetails;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.oauth.Pseudonyms;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Site;

/** The claims of the tokens that a grant gives. */
@Singleton
public final class TokenClaims {
    private final Site site;

    private final Registry registry;
    private final Pseudonyms pseudonyms;

    TokenClaims(Site site, Registry registry, Pseudonyms pseudonyms) {
        this.registry = registry;
        this.pseudonyms = pseudonyms;
        this.site = site;
    }

    /** Core 2. After a refresh it says the same, but has no {@code nonce} (Core 12.2). */
    public ObjectNode ofIdToken(Access access, Client client) {
        Grant.Snapshot snapshot = access.grant().snapshot();
        ObjectNode claims = timed(
                        access, access.issued().plus(client.tokens().lifetimes().idToken()))
                .put("aud", client.id())
                .put("sid", snapshot.sessionId());
        Grant.Binding binding = snapshot.binding();
        if (access.generation() == 1 && binding != null && binding.nonce() != null) {
            claims.put("nonce", binding.nonce());
        }
        claims.setAll(snapshot.claims().idToken());
        claims.remove(ProfileClaims.of(client.release().profileInIdToken() ? access.leftOut() : List.of()));
        return access.used().withMappedClaims(claims, client);
    }

    /** Core 5.3.2, less the claims of any scope that was left out. */
    public ObjectNode ofUserInfo(Access access, Client client) {
        Grant.Snapshot snapshot = access.grant().snapshot();
        List<String> leftOut = access.leftOut();
        ObjectNode claims = Json.object()
                .put("sub", snapshot.subject())
                .setAll(snapshot.claims().userinfo());
        claims.remove(ProfileClaims.of(leftOut))
                .remove(leftOut.contains(Draft.AMR_DETAILS) ? List.of(Draft.AMR_DETAILS) : List.of());
        return access.used().withMappedClaims(claims, client);
    }

    /** RFC 9068 2.2, and RFC 7662 2.2. Both carry the context that RFC 9470 asks for. */
    public ObjectNode ofAccessToken(Access access, Client client) {
        List<String> audiences = access.audiences().isEmpty()
                ? List.of(requireNonNullElse(client.tokens().audience(), site.issuer()))
                : access.audiences();
        ObjectNode claims = timed(access, access.expires())
                .set("aud", audiences.size() == 1 ? TextNode.valueOf(audiences.get(0)) : Json.array(audiences));
        if (client.release().detailsInAccessToken()) {
            details(access.grant().snapshot(), client).ifPresent(details -> claims.set(Draft.AMR_DETAILS, details));
        }
        if (access.boundKey() != null) {
            claims.putObject("cnf").put("jkt", access.boundKey());
        }
        return access.used()
                .withMappedClaims(
                        claims.put("client_id", client.id()).put("scope", String.join(" ", access.scopes())), client);
    }

    public ObjectNode ofRefreshToken(GrantInUse used, Client client) {
        Grant grant = used.grant();
        return used.withMappedClaims(common(grant), client)
                .put("exp", requireNonNull(grant.snapshot().refreshableUntil()).getEpochSecond())
                .put("client_id", grant.clientId())
                .put("scope", String.join(" ", grant.snapshot().scopes()));
    }

    /** Those that the client was told, or else those that the scope {@code amr_details} would have given it. */
    private Optional<JsonNode> details(Grant.Snapshot snapshot, Client client) {
        Rules rules = registry.rules();
        return Stream.of(snapshot.claims().idToken(), snapshot.claims().userinfo())
                .flatMap(told -> Stream.ofNullable(told.get(Draft.AMR_DETAILS)))
                .findFirst()
                .or(() -> Optional.ofNullable(snapshot.counted())
                        .flatMap(counted -> counted.reviewed(rules, client))
                        .map(counted ->
                                AmrDetails.of(counted.executions(), List.of(), pseudonyms.viewOf(client, rules))))
                .filter(details -> !details.isEmpty());
    }

    private ObjectNode timed(Access access, Instant expires) {
        return common(access.grant())
                .put("iat", access.issued().getEpochSecond())
                .put("exp", expires.getEpochSecond());
    }

    private ObjectNode common(Grant grant) {
        return Json.object()
                .put("iss", site.issuer())
                .put("sub", grant.snapshot().subject())
                .<ObjectNode>setAll(
                        grant.account() == null
                                ? Json.object()
                                : Json.object().put("txn", grant.txn().toString()))
                .setAll(grant.snapshot().claims().context());
    }
}
