package org.amrbroker.registry.body;

import java.util.List;
import org.amrbroker.core.assurance.VerifiedTrust;
import org.amrbroker.core.trust.ClaimsSource;
import org.amrbroker.core.trust.KeySource;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Shape;
import org.amrbroker.registry.member.Type;

/** An issuer's {@code verified_claims}. */
final class VerifiedClaimsBody {
    static final Shape SHAPE = new Shape();
    private static final Member<List<String>> FRAMEWORKS = SHAPE.member(
            "trust_frameworks", Type.TEXTS, "The frameworks under which its sets are believed. The default is none.");
    private static final Member<List<String>> CLAIMS = only("claims", "claims");
    private static final Member<List<String>> EVIDENCE = only("evidence", "types of evidence");
    private static final Member<List<String>> DOCUMENTS = only("documents", "types of document");
    private static final Member<List<String>> METHODS = only("methods", "ways to check a document");
    private static final Member<List<String>> RECORDS = only("electronic_records", "types of electronic record");

    private static final Shape SOURCE = new Shape();
    private static final Member<String> SOURCE_ISS =
            SOURCE.member("issuer", IssuerBody.NAME_ISS, "The iss of its JWTs.").required();
    private static final KeysBody SOURCE_KEYS = new KeysBody(SOURCE);
    private static final Member<String> ENDPOINT =
            SOURCE.member("endpoint", Type.URL, "The one address from which its distributed claims are fetched.");
    private static final Member<List<Members>> SOURCES = SHAPE.member(
            "sources", Type.objects(SOURCE), "The claims providers that it may pass on. The default is none.");

    private VerifiedClaimsBody() {}

    static List<ClaimsSource> sources(Members trust) {
        return SOURCES.get(trust).stream()
                .map(source -> {
                    SOURCE_KEYS.require(source, "to check what this source signs");
                    return new ClaimsSource(
                            SOURCE_ISS.get(source),
                            SOURCE_KEYS.read(source).orElse(new KeySource.Inline("{}")),
                            ENDPOINT.find(source).orElse(null));
                })
                .toList();
    }

    static VerifiedTrust read(Members trust) {
        return new VerifiedTrust(
                FRAMEWORKS.get(trust),
                CLAIMS.get(trust),
                EVIDENCE.get(trust),
                DOCUMENTS.get(trust),
                METHODS.get(trust),
                RECORDS.get(trust));
    }

    private static Member<List<String>> only(String name, String what) {
        return SHAPE.member(
                        name,
                        Type.TEXTS,
                        "The only " + what + " that are believed. The default is any that discovery lists.")
                .neverBlank();
    }
}
