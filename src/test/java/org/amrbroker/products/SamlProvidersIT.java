package org.amrbroker.products;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Keycloak;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.Program;
import org.amrbroker.harness.Recipe;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.amrbroker.harness.XmlKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real SAML providers. Each checks the broker's signed request, and encrypts its assertion. */
@Tag("products")
class SamlProvidersIT {
    private static final String REFEDS_MFA = "https://refeds.org/profile/mfa";

    @AutoClose
    final World world = new World();

    final String entityId = world.broker().issuer() + "/saml/metadata";

    /** As a member of a federation, by the guide. It needs Debian's packages simplesamlphp, php-cli, php-xml and php-mbstring. */
    @Test
    void simpleSamlPhpGivesATokenWithRefedsMfa() {
        Program php = world.closeAfterwards(new Program());
        Path home = php.folder();
        String address = Loopback.HOST + ":" + Loopback.freePort();
        Recipe.save(home.resolve("sp.xml"), Http.get(URI.create(entityId)).body());
        Recipe.save(home.resolve("idp.crt"), XmlKey.USUAL.pem());
        Recipe.save(
                home.resolve("idp.key"),
                "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
                        .formatted(Base64.getMimeEncoder(64, new byte[] {'\n'})
                                .encodeToString(XmlKey.USUAL.key().getEncoded())));
        Recipe.save(home.resolve("config.php"), """
                <?php $config = ['baseurlpath' => 'http://%s/', 'certdir' => __DIR__, 'metadatadir' => __DIR__, 'tempdir' => __DIR__,
                  'secretsalt' => 'a test', 'timezone' => 'UTC', 'enable.saml20-idp' => true, 'module.enable' => ['exampleauth' => true],
                  'logging.handler' => 'errorlog', 'admin.checkforupdates' => false, 'session.phpsession.savepath' => __DIR__,
                  'session.cookie.secure' => false,
                  'metadata.sources' => [['type' => 'flatfile'], ['type' => 'xml', 'file' => __DIR__ . '/sp.xml']]];""".formatted(address));
        Recipe.save(
                home.resolve("authsources.php"),
                "<?php $config = ['ada' => ['exampleauth:StaticSource', '%s' => 'ada@uni.example', 'mail' => 'ada@uni.example']];"
                        .formatted(SamlXml.SUBJECT_ID));
        Recipe.save(home.resolve("saml20-idp-hosted.php"), """
                <?php $metadata['https://uni.example/idp'] = ['host' => '__DEFAULT__', 'auth' => 'ada', 'privatekey' => 'idp.key',
                  'certificate' => 'idp.crt', 'validate.authnrequest' => true, 'assertion.encryption' => true, 'scope' => ['uni.example'],
                  'authproc' => [['class' => 'saml:AuthnContextClassRef', 'AuthnContextClassRef' => '%s']]];""".formatted(REFEDS_MFA));
        String metadata = "http://" + address + "/saml2/idp/metadata.php";
        php.env(Map.of("SIMPLESAMLPHP_CONFIG_DIR", home.toString()))
                .launch(List.of("php", "-d", "display_errors=0", "-S", address, "-t", "/usr/share/simplesamlphp/www"))
                .awaitAnswer(metadata);

        XmlKey operator = XmlKey.elliptic();
        String aggregate = operator.sign(SamlXml.aggregate(
                Instant.now().plusSeconds(3600),
                Http.get(URI.create(metadata)).body().replaceFirst("<\\?xml.*?>", "")));
        Recipe.save(home.resolve("federation.pem"), operator.pem());
        Recipe recipe = Recipe.of("saml.md", world.broker())
                .with(
                        "https://mdq.federation.example/idps.xml",
                        world.server()
                                        .on("all", call -> Answer.of(200, "text/xml", aggregate))
                                        .url() + "/all")
                .with("federation.pem", home + "/federation.pem");
        world.deleteAfterwards("/issuers/campus");
        assertThat(recipe.register().path("ok").asBoolean()).isTrue();

        Tokens tokens = world.client()
                .configure("{issuers: ['campus']}")
                .signIn(Ask.claims(recipe.block("json", "\"acr\""))
                        .with("login_hint", "ada@uni.example")
                        .with("scope", "openid email"))
                .tokens();
        assertThat(tokens.claim("acr")).isEqualTo(REFEDS_MFA);
        assertThat(tokens.userInfo().path("email_verified").asBoolean()).isTrue();
    }

    @Test
    void keycloakSignsAPersonIn() {
        Keycloak keycloak = world.closeAfterwards(new Keycloak());
        JsonNode certificates = world.admin().get("/saml/certificates").path("items");
        keycloak.startWith(Json.json("""
                {realm: 'staff', enabled: true,
                 clients: [{clientId: '%s', protocol: 'saml', redirectUris: ['%s/saml/acs'], attributes: {
                   'saml.client.signature': 'true', 'saml.signing.certificate': '%s', 'saml.encrypt': 'true', 'saml.encryption.certificate': '%s',
                   'saml.server.signature': 'true', 'saml.authnstatement': 'true', saml_name_id_format: 'persistent'}}],
                 users: [{username: 'ada', enabled: true, firstName: 'Ada', lastName: 'User', email: 'ada@people.example',
                          credentials: [{type: 'password', value: 'demo-password'}]}]}""".formatted(
                                entityId,
                                world.broker().issuer(),
                                certificates.at("/0/certificate").asText(),
                                certificates.at("/1/certificate").asText()))
                .toString());
        String iss = keycloak.issuer("staff");
        Client client = world.client(world.issuer("""
                {kind: 'saml', issuer: '%1$s', metadata_url: '%1$s/protocol/saml/descriptor', time_estimated: true,
                 methods: {pwd: {}}, assumed_methods: ['pwd']}""".formatted(iss)));

        SignIn signIn = client.signIn(Ask.DETAILS);
        String action = signIn.page().expect(200).html().expectFirst("form").attr("action");
        signIn.tab()
                .goTo(new Navigation(
                        URI.create(action), Map.of("username", "ada", "password", "demo-password"), false));
        JsonNode metadata = signIn.follow().tokens().metadata("pwd");
        assertThat(metadata.path("iss").asText()).isEqualTo(iss);
        assertThat(Json.names(metadata)).contains("assumed", "time_estimated");
    }
}
