package org.amrbroker.core.trust;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Tree;
import org.jspecify.annotations.Nullable;

/** A downstream relying party. */
public record Client(
        String id,
        String name,
        Credentials credentials,
        Addresses addresses,
        Policy policy,
        Release release,
        Tokens tokens,
        Rights rights,
        boolean enabled) {
    /**
     * What it may ask for, and what it is held to.
     *
     * @param scopes those of APIs
     * @param fapi2 it is held to the FAPI 2.0 Security Profile
     */
    public record Rights(
            Set<GrantType> grantTypes,
            List<String> scopes,
            List<String> resources,
            boolean mustUseDpop,
            boolean fapi2) {
        public static final Rights USUAL = new Rights(Set.of(GrantType.CODE), List.of(), List.of(), false, false);

        /** Whether it may sign with this algorithm (FAPI 2.0 5.4.1). */
        public boolean allowAlgorithm(String name) {
            return !fapi2 || Set.of("PS256", "ES256", "EdDSA", "Ed25519").contains(name);
        }
    }

    /** How it proves who it is, and that a request is its own. */
    public record Credentials(
            AuthMethod method,
            @Nullable String secretHash,
            @Nullable KeySource keys,
            boolean mustSignRequests,
            boolean mustPushRequests) {}

    public record Addresses(
            List<String> redirectUris,
            List<String> postLogoutRedirectUris,
            @Nullable String backchannelLogoutUri) {}

    /**
     * What its sign-ins must be like.
     *
     * @param issuers the ids that it may use; {@code null} for all
     * @param strict an essential {@code amr_details} claim binds as a whole
     */
    public record Policy(
            @Nullable Set<String> issuers,
            Tree<Need> require,
            boolean strict,
            Dialect dialect,
            List<String> defaultAcrValues,
            @Nullable Long defaultMaxAge,
            boolean alwaysAsksConsent,
            Admit admit) {}

    /**
     * What it may be told.
     *
     * @param claims the mapped claims that it gets
     * @param aggregated it gets a source's own JWT of verified claims, where that says no more than it asked for
     * @param groups the patterns of the groups that it gets; a last {@code *} matches any rest
     */
    public record Release(
            boolean alwaysAmrDetails,
            Precision location,
            boolean identifying,
            List<String> claims,
            List<String> groups,
            boolean profileInIdToken,
            boolean detailsInAccessToken,
            boolean aggregated) {
        public static final List<String> ALL_GROUPS = List.of("*");

        public boolean hasGroup(String group) {
            return groups.stream()
                    .anyMatch(pattern -> pattern.endsWith("*")
                            ? group.regionMatches(0, pattern, 0, pattern.length() - 1)
                            : group.equals(pattern));
        }
    }

    public enum Precision {
        NONE,
        COARSE,
        PRECISE
    }

    /**
     * What its tokens are like.
     *
     * @param sector the host that its pairwise subjects go by; {@code null} for public subjects
     * @param audience the {@code aud} of its JWT access tokens; {@code null} for the broker itself
     * @param introspects the other clients whose access tokens it may introspect
     */
    public record Tokens(
            SigningAlgorithm algorithm,
            @Nullable String sector,
            boolean refresh,
            boolean jwtAccessTokens,
            @Nullable String audience,
            List<String> introspects,
            Lifetimes lifetimes) {}

    /**
     * How long its tokens live.
     *
     * @param refreshReuse how long a refresh token still works after its first use
     */
    public record Lifetimes(Duration accessToken, Duration idToken, Duration refreshReuse) {
        public static final Lifetimes DEFAULT =
                new Lifetimes(Duration.ofMinutes(10), Duration.ofMinutes(10), Duration.ZERO);

        public Duration longest() {
            return Collections.max(List.of(accessToken, idToken));
        }
    }

    /** A client that may use every issuer, for asking whether anything can meet a requirement. */
    public static Client anyRequiring(Tree<Need> require) {
        return new Client(
                "",
                "",
                new Credentials(AuthMethod.NONE, null, null, false, false),
                new Addresses(List.of(), List.of(), null),
                new Policy(null, require, false, Dialect.DRAFT_00, List.of(), null, false, Admit.EVERYONE),
                new Release(false, Precision.NONE, false, List.of(), List.of(), false, false, false),
                new Tokens(SigningAlgorithm.RS256, null, false, false, null, List.of(), Lifetimes.DEFAULT),
                Rights.USUAL,
                true);
    }

    public boolean has(GrantType type) {
        return rights.grantTypes().contains(type);
    }

    public boolean isPublic() {
        return credentials.method() == AuthMethod.NONE;
    }

    public boolean mayUse(Issuer issuer) {
        return issuer.enabled() && lists(issuer);
    }

    /** Whether it could use the issuer if that were enabled. */
    public boolean lists(Issuer issuer) {
        return policy.issuers() == null || policy.issuers().contains(issuer.id());
    }
}
