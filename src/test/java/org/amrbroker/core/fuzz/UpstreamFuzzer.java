package org.amrbroker.core.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Scenario;
import org.amrbroker.core.assurance.SetReader;
import org.amrbroker.core.assurance.VerifiedSet;
import org.amrbroker.core.belief.Belief;
import org.amrbroker.core.belief.DroppedList;
import org.amrbroker.core.belief.Evidence;
import org.amrbroker.core.belief.Hop;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Moment;
import org.amrbroker.core.context.ProfileClaims;
import org.amrbroker.core.context.TrustFramework;
import org.amrbroker.core.disclosure.Disclosure;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.person.Account;
import org.amrbroker.core.person.Profile;
import org.amrbroker.core.person.ProfileReader;
import org.amrbroker.core.trust.Issuer;
import org.amrbroker.core.trust.People;
import org.amrbroker.core.trust.Rules;

/** No token makes a reader throw, and whatever is kept of it can be stored and signed. */
public final class UpstreamFuzzer {
    private static final Issuer ISSUER = Samples.issuer(FuzzScenarios.GOV_METHODS, FuzzScenarios.GOV);
    private static final Rules RULES =
            new Rules(TrustFramework.BUILT_IN, List.of(ISSUER), List.of(), List.of(), Rules.Unreadable.NONE);
    private static final Scenario CLIENT =
            new Scenario().client("release: {location: 'coarse'}").claims("""
            {userinfo: {name: null, address: null, updated_at: null,
              amr_details: {amr_metadata: {location: null}, amr_properties: null},
              verified_claims: {
                verification: {time: {max_age: 9999}, evidence: [{type: {value: 'id_document'}, document: null}]},
                claims: {given_name: null, address: {locality: null}}}}}""");

    private UpstreamFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        Optional<String> scanned = Json.scanFor("iss", text);
        boolean wellFormed = Json.isWellFormedObject(text);
        Json.parseObject(text).ifPresent(token -> {
            if (wellFormed && !scanned.equals(Optional.ofNullable(Json.text(token, "iss")))) {
                throw new AssertionError("the scan and the tree disagree about iss");
            }
            read(token);
        });
    }

    /** The member {@code userinfo} stands in for the UserInfo reply. */
    private static void read(ObjectNode token) {
        // The token's signature and subject are checked before any of these readers sees it.
        token.put("sub", "ada");
        DroppedList dropped = new DroppedList();
        Profile profile = ProfileReader.read(ProfileClaims.ALL, "ada", token, token.path("userinfo"), dropped);
        List<VerifiedSet> sets = SetReader.believed(token, ISSUER.verifiedClaims(), dropped);
        Hop hop = Belief.of(ISSUER, Samples.ada(ISSUER), token, Samples.NOW, dropped)
                .with(new Hop.Verified(Set.of(), sets));

        Storable.require(profile.claims());
        sets.forEach(set -> Storable.require(set.toJson()));
        hop.basis().amr().forEach(Storable::require);
        dropped.toList().forEach(each -> Storable.require(each.what() + each.why()));
        hop.executions().forEach(execution -> Storable.require(execution.toJson()));
        Stream.concat(Stream.of(hop.when()), hop.executions().stream().map(Execution::when))
                .forEach(UpstreamFuzzer::requirePast);

        Account account =
                new Account(new UUID(0, 1), ISSUER.id(), hop.subject(), profile, People.PLAIN, Map.of(), null);
        Evidence evidence = Evidence.of(RULES, CLIENT.ask(), account, List.of(), List.of(hop));
        if (!evidence.hops().equals(List.of(hop))) {
            throw new AssertionError("unchanged rules changed a hop: " + hop + " became " + evidence.hops());
        }
        Disclosure told = Disclosure.of(RULES, CLIENT.ask(), account, evidence, CLIENT.view(), Samples.NOW);
        List.of(told.context(), told.userinfo()).forEach(Storable::require);
    }

    private static void requirePast(Moment when) {
        if (when.time().isBefore(Instant.EPOCH) || when.time().isAfter(Samples.NOW)) {
            throw new AssertionError("believes a time that cannot be: " + when);
        }
    }
}
