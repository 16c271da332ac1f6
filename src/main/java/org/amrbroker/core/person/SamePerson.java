package org.amrbroker.core.person;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.trust.Issuer;

/** Decides whether a later hop brought back the person who began. */
public final class SamePerson {
    public enum Verdict {
        KNOWN,
        /** The claims match, which makes the link. */
        NEWLY_LINKED,
        SOMEONE_ELSE
    }

    private SamePerson() {}

    /** Whether a hop to this issuer could show that it is the same person. */
    public static boolean canBeShown(Account account, Issuer issuer) {
        return account.subAt(issuer).isPresent()
                || accountsValue(account, issuer).isPresent();
    }

    /** Why no hop to this issuer could show it. */
    public static String whyNotShown(Account account, Issuer issuer) {
        Issuer.LinkBy linkBy = issuer.linkBy();
        if (linkBy == null) {
            return "the account has no link there, and the issuer has no link_by";
        }
        return "the account has no link there, and its " + linkBy.accountClaim()
                + (account.claims().path(linkBy.accountClaim()).isTextual() ? " is not verified" : " is missing");
    }

    public static Verdict judge(Account account, Issuer issuer, JsonNode claims) {
        Optional<String> known = account.subAt(issuer);
        if (known.isPresent()) {
            return known.get().equals(Json.text(claims, "sub")) ? Verdict.KNOWN : Verdict.SOMEONE_ELSE;
        }
        Issuer.LinkBy linkBy = issuer.linkBy();
        if (linkBy == null || issuer.id().equals(account.issuer())) {
            return Verdict.SOMEONE_ELSE;
        }
        boolean email = linkBy.claim().equals("email") || linkBy.accountClaim().equals("email");
        UnaryOperator<String> normal = email ? Emails::withoutAsciiCase : UnaryOperator.identity();
        Optional<String> ours = accountsValue(account, issuer).map(normal);
        return ours.isPresent()
                        && ours.equals(dependable(claims, linkBy.claim()).map(normal))
                ? Verdict.NEWLY_LINKED
                : Verdict.SOMEONE_ELSE;
    }

    /** The {@code login_hint} of a later hop. The account's own issuer may show it to the person, who knows no {@code sub}. */
    public static Optional<String> hint(Account account, Issuer issuer) {
        ObjectNode claims = account.claims();
        if (issuer.id().equals(account.issuer())) {
            return Stream.of("preferred_username", "email")
                    .flatMap(name -> text(claims, name).stream())
                    .findFirst();
        }
        return Optional.ofNullable(issuer.linkBy())
                .flatMap(linkBy -> text(claims, linkBy.accountClaim()))
                .or(() -> account.subAt(issuer));
    }

    private static Optional<String> accountsValue(Account account, Issuer issuer) {
        return Optional.ofNullable(issuer.linkBy())
                .flatMap(linkBy -> dependable(account.claims(), linkBy.accountClaim()));
    }

    private static Optional<String> dependable(JsonNode claims, String name) {
        boolean verified = ProfileClaims.verifiedFlag(name)
                .map(flag -> ProfileReader.isTrue(claims.path(flag)))
                .orElse(true);
        return text(claims, name).filter(value -> verified);
    }

    private static Optional<String> text(JsonNode claims, String name) {
        return Optional.ofNullable(Json.text(claims, name)).filter(value -> !value.isEmpty());
    }
}
