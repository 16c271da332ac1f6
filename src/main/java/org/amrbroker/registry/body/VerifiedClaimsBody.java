package org.amrbroker.registry.body;

import java.util.List;
import org.amrbroker.core.assurance.VerifiedTrust;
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

    private VerifiedClaimsBody() {}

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
        return SHAPE.member(name, Type.TEXTS, "The only " + what + " that are believed. The default is any.")
                .neverBlank();
    }
}
