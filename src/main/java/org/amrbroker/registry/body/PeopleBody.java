package org.amrbroker.registry.body;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.amrbroker.core.json.Emails;
import org.amrbroker.core.trust.Admit;
import org.amrbroker.core.trust.ClaimMapping;
import org.amrbroker.core.trust.People;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** The members of an issuer that say how it names and describes people, and whom it may bring. */
final class PeopleBody {
    private static final int MAX_CLAIM_NAME_LENGTH = 200;
    private static final Pattern DOMAIN = Pattern.compile("[^\\s@*/.][^\\s@*/]{0,252}");

    private final Member<Map<String, ClaimMapping>> claims;
    private final Member<String> subjectClaim;
    private final Member<List<String>> domains;
    private final Member<People.EmailTrust> emailTrust;
    private final Member<Admit> admit;
    private final Member<List<String>> formerIssuers;

    PeopleBody(Shape shape) {
        claims = shape.member(
                "claims",
                ClaimsBody.TYPE,
                "The claims that its people have beyond the standard ones, and where each comes from.");
        subjectClaim = shape.member(
                        "subject_claim",
                        Type.text(name -> name.length() <= MAX_CLAIM_NAME_LENGTH, "the name of a claim"),
                        "The claim that names the person. Changing it is like changing issuer.")
                .orElse("sub")
                .neverBlank();
        domains = shape.member(
                "domains",
                Type.texts(DOMAIN.asMatchPredicate(), "a domain such as corp.example, with no @ or *"),
                "The e-mail domains whose people sign in here. A subdomain must be listed too.");
        emailTrust = shape.member(
                        "email_trust",
                        Type.constant(
                                List.of(People.EmailTrust.FLAG, People.EmailTrust.DOMAINS, People.EmailTrust.NEVER)),
                        "An address is verified when the issuer says so, when it is in domains, or never.")
                .orElse(People.EmailTrust.FLAG)
                .neverBlank();
        admit = shape.member("admit", AdmitBody.TYPE, "Who may sign in here. The default is everyone.")
                .neverBlank();
        formerIssuers = shape.member(
                        "former_issuers",
                        Type.TEXTS,
                        "Earlier values of issuer. The accounts and links that were made under them carry over.")
                .neverBlank();
    }

    People read(Members body, boolean federation) {
        People.EmailTrust trust = emailTrust.get(body);
        if (federation && formerIssuers.isIn(body)) {
            formerIssuers.refuse(body, "is not for a federation, whose accounts each keep their own provider");
        }
        People people = new People(
                claims.get(body),
                subjectClaim.get(body),
                domains.get(body).stream().map(Emails::withoutAsciiCase).collect(toSet()),
                federation && trust == People.EmailTrust.DOMAINS ? People.EmailTrust.PROVIDER : trust,
                admit.get(body),
                formerIssuers.get(body));
        if (people.emailTrust() == People.EmailTrust.DOMAINS && people.domains().isEmpty()) {
            emailTrust.refuse(body, "cannot be domains while the issuer has no domains");
        }
        return people;
    }
}
