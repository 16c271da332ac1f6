package org.amrbroker.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MovingInIT {
    @AutoClose
    final World world = new World();

    final Upstream home = world.identity("pwd");
    final Upstream codes = world.factor("otp");
    final Client client = world.client(home, codes);

    @Test
    void anotherSubjectClaimNamesOtherPeopleEvenWithTheSameText() {
        Tokens bySub = client.signIn(Ask.NOTHING).tokens();
        home.configure("{subject_claim: 'oid'}");
        bySub.assertEnded();
        assertThat(client.signIn(Ask.NOTHING).outcome()).isEqualTo("access_denied");

        home.says("{oid: '%s'}".formatted(home.subject()));
        String byOid = client.signIn(Ask.NOTHING).tokens().sub();
        assertThat(byOid).isNotEqualTo(bySub.sub());
        home.says("{sub: 'another'}");
        assertThat(client.signIn(Ask.NOTHING).tokens().sub()).isEqualTo(byOid);
    }

    @Test
    void accountsAndLinksCarryOverFromAFormerIssuerAndNoLongerNeedIt() {
        Tokens before = client.signIn(Ask.essential("otp")).tokens();
        codes.configure("{link_by: null}");
        for (Upstream moved : List.of(home, codes)) {
            moved.configure(
                    "{issuer: '%1$s/new', discovery_url: '%1$s/.well-known/openid-configuration', former_issuers: ['%1$s']}"
                            .formatted(moved.iss()));
        }
        before.assertEnded();
        assertThat(client.signIn(Ask.essential("otp")).tokens().sub()).isEqualTo(before.sub());

        List.of(home, codes).forEach(moved -> moved.configure("{former_issuers: null}"));
        assertThat(client.signIn(Ask.essential("otp")).tokens().sub()).isEqualTo(before.sub());
    }

    @Test
    void anAccountMadeAheadKeepsItsId() {
        UUID id = UUID.randomUUID();
        assertThat(List.of(
                        make(id, home, home.subject()),
                        make(id, home, home.subject()),
                        make(id, home, "another"),
                        make(UUID.randomUUID(), home, home.subject()),
                        make(UUID.randomUUID(), codes, "ada"),
                        make("7", home, "ada")))
                .containsExactly(201, 200, 409, 409, 400, 400);
        assertThat(client.signIn(Ask.NOTHING).tokens().sub()).isEqualTo(id.toString());
    }

    private int make(Object id, Upstream issuer, String subject) {
        return world.admin()
                .send("PUT", "/accounts/" + id, Json.tree(Map.of("issuer", issuer.id(), "subject", subject)))
                .status();
    }
}
