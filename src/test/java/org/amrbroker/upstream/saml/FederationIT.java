package org.amrbroker.upstream.saml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.AnyIssuer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SamlProvider;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.Server;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.amrbroker.harness.XmlKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FederationIT {
    private static final XmlKey SOUTHS = XmlKey.elliptic();

    @AutoClose
    final World world = new World();

    final SamlProvider north = new SamlProvider(world, XmlKey.USUAL);
    final SamlProvider south = new SamlProvider(world, SOUTHS);
    final XmlKey operator = XmlKey.elliptic();
    final Server server = world.server();
    final AnyIssuer federation = world.issuer(
            "{kind: 'saml_federation', metadata_url: '%s/all', metadata_certificate: %s, methods: {pwd: {}}, email_trust: 'domains'}"
                    .formatted(server.url(), Json.tree(operator.pem())));
    final Client client = world.client(federation);
    final Browser browser = new Browser();

    @BeforeEach
    void publishBoth() {
        assertThat(publish(signed(north, south)).path("problems")).isEmpty();
    }

    @Test
    void aPersonFindsTheirProviderWhoseNameStaysText() {
        SignIn signIn = client.signIn(browser, Ask.DETAILS);
        assertThat(signIn.page().html().select("a[data-entity]")).hasSize(2);
        assertThat(signIn.page().html().select("a b")).isEmpty();
        String action = signIn.page().html().expectFirst("form").attr("action");
        signIn.tab()
                .goTo(Http.withQuery(action, Map.of("issuer", federation.id(), "q", south.name() + " UNIVERSITE")))
                .follow();
        assertThat(signIn.page().html().select("a[data-entity]").eachAttr("data-entity"))
                .containsExactly(south.entityId());
        signIn.tab().press("a[data-entity]");
        Tokens tokens = signIn.follow().tokens();
        assertThat(tokens.metadata("pwd").path("iss").asText()).isEqualTo(south.entityId());
        assertThat(world.admin().get("/accounts/" + tokens.sub()).path("iss").asText())
                .isEqualTo(south.entityId());

        assertThat(client.signIn(browser, Ask.DETAILS).tokens().details()).isEqualTo(tokens.details());
        assertThat(client.signIn(browser, at(north)).tokens().sub()).isNotEqualTo(tokens.sub());
        assertThat(world.client(federation, world.identity("pwd"))
                        .signIn(Ask.param("login_hint", "ada@" + south.scope()))
                        .tokens()
                        .sub())
                .isEqualTo(tokens.sub());
    }

    @Test
    void oneMemberSpeaksNeitherForAnotherNorOfItsPeople() {
        String address = "ada@" + south.scope();
        Stream.of(north, south).forEach(provider -> provider.releases("mail", address, SamlXml.SUBJECT_ID, address));
        Tokens real = client.signIn(at(south).with("scope", "openid email")).tokens();
        Tokens claimed = client.signIn(at(north).with("scope", "openid email")).tokens();
        assertThat(Stream.of(real, claimed)
                        .map(tokens -> tokens.userInfo().path("email_verified").asBoolean()))
                .containsExactly(true, false);
        assertThat(world.admin()
                        .get("/accounts/" + claimed.sub())
                        .path("subject")
                        .asText())
                .isEqualTo("ada.guest");

        north.drafts(xml -> xml.replace(north.entityId(), south.entityId()))
                .edits(xml -> xml.replace(north.entityId(), south.entityId()));
        assertThat(client.signIn(at(north)).outcome()).isEqualTo("access_denied");
        north.signsWith(SOUTHS);
        assertThat(client.signIn(at(north)).newestAudit().toString()).contains("sent to this provider");
    }

    @ParameterizedTest
    @ValueSource(strings = {"entities", "entity_attributes", "aggregate"})
    void aProviderThatIsNoLongerListedCountsNowhere(String where) {
        Tokens kept = client.signIn(at(north)).tokens();
        Tokens dropped = client.signIn(at(south)).tokens();
        SignIn underWay = client.begin(browser, at(south)).until(world.broker().url() + "/saml/acs");
        switch (where) {
            case "entities" -> federation.configure("{entities: ['%s']}".formatted(north.entityId()));
            case "entity_attributes" ->
                federation.configure("{entity_attributes: {category: ['%s']}}".formatted(north.name()));
            default -> publish(signed(north));
        }
        dropped.assertEnded();
        kept.userInfo();
        assertThat(underWay.follow().outcome()).isEqualTo("access_denied");
        assertThat(client.signIn(at(south))
                        .page()
                        .html()
                        .select("a[data-entity]")
                        .eachAttr("data-entity"))
                .containsExactly(north.entityId());
    }

    @Test
    void aBadRefreshIsReportedAndLeavesTheLastCopyInUseOnEveryReplica() {
        String expired = operator.sign(SamlXml.aggregate(Instant.now().minusSeconds(5), north.metadata()));
        assertThat(publish(expired).path("problems").toString()).contains("expired");
        assertThat(publish(signed(north, south).replace(south.scope() + "<", "evil.example<"))
                        .path("problems")
                        .toString())
                .contains("changed after");
        assertThat(world.admin().get("/warnings").toString()).contains("changed after");
        int fetches = server.calls().size();
        try (Broker replica = world.broker().replica().start()) {
            client.signIn(new Browser().via(replica), at(south)).tokens();
        }
        assertThat(server.calls()).hasSize(fetches);
    }

    private Ask at(SamlProvider provider) {
        return Ask.param("idp_hint", federation.id()).with("idp_entity", provider.entityId());
    }

    private String signed(SamlProvider... members) {
        return operator.sign(SamlXml.aggregate(
                Instant.now().plusSeconds(86_400),
                Stream.of(members).map(SamlProvider::metadata).collect(joining())));
    }

    private JsonNode publish(String aggregate) {
        server.on("all", call -> Answer.of(200, "application/samlmetadata+xml", aggregate));
        return world.admin().post(federation.path() + "/check", "{}");
    }
}
