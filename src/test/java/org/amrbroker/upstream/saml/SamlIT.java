package org.amrbroker.upstream.saml;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.crypto.dsig.DigestMethod;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.AnyIssuer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Navigation;
import org.amrbroker.harness.SamlProvider;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Tab;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.World;
import org.amrbroker.harness.XmlKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SamlIT {
    @AutoClose
    final World world = new World();

    final SamlProvider provider = new SamlProvider(world, XmlKey.USUAL);
    final AnyIssuer issuer = world.issuer(provider.members());
    final Client client = world.client(issuer);

    @ParameterizedTest
    @CsvSource({
        "assertion,",
        "response,",
        "assertion response,",
        "assertion, gcm",
        "response, cbc",
        "assertion response, gcm"
    })
    void aTokenSaysWhatTheProviderChecked(String signed, String cipher) {
        provider.protects(signed, cipher)
                .releases("mail", "ada@x.example", "email_verified", "true", "amr", "hwk", "auth_time", "5");
        Tokens tokens =
                client.signIn(Ask.param("scope", "openid email amr_details")).tokens();
        assertThat(tokens.amr()).containsExactly("pwd");
        assertThat(tokens.metadata("pwd").path("iss").asText()).isEqualTo(provider.entityId());
        assertThat(tokens.claims().path("auth_time").asLong()).isGreaterThan(Ago.seconds(600));
        assertThat(Json.names(tokens.userInfo())).containsExactlyInAnyOrder("sub", "email", "amr_details");
        assertThat(provider.requests().get(0)).doesNotContain("ForceAuthn", "RequestedAuthnContext");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /saml/metadata<                     | /other<                                                  | AudienceRestriction
            <saml:AudienceRestriction>.*Restriction> | ``                                                  | AudienceRestriction
            </saml:Conditions>                  | <saml:AudienceRestriction/>$0                            | AudienceRestriction
            </saml:Conditions>                  | <saml:Condition/>$0                                      | does not know
            /saml/acs                           | /other                                                   | Recipient
            cm:bearer                           | cm:holder-of-key                                         | bearer
            InResponseTo="[^"]*"                | ``                                                       | InResponseTo
            InResponseTo="_                     | InResponseTo="_x                                         | InResponseTo
            NotOnOrAfter="[^"]*" Rec            | Rec                                                      | NotOnOrAfter
            NotOnOrAfter="\\d+                  | NotOnOrAfter="2001                                       | expired
            NotBefore="\\d+                     | NotBefore="2999                                          | future
            <saml:Issuer>                       | $0x                                                      | trusted
            <saml:AuthnStatement.*AuthnStatement> | ``                                                     | AuthnStatement
            nameid-format:persistent            | nameid-format:transient                                  | must release subject-id
            >ada.guest<                         | > <                                                      | must release subject-id
            """)
    void aSignedAssertionThatIsNotForThisHopIsRefused(String pattern, String replacement, String cause) {
        provider.drafts(xml -> xml.replaceFirst(pattern, replacement));
        assertRefused(cause);
    }

    static Stream<Arguments> forgeries() {
        return Stream.of(
                forgery("assertion", "changed after", (xml, signed, forged) -> xml.replace("ada.guest", "ada")),
                forgery("response", "changed after", (xml, signed, forged) -> xml.replace("ada.guest", "ada")),
                forgery("neither", "not signed", (xml, signed, forged) -> xml),
                forgery("assertion", "exactly one", (xml, signed, forged) -> xml.replace(signed, forged + signed)),
                forgery(
                        "assertion",
                        "exactly one",
                        (xml, signed, forged) -> xml.replace(signed, signed + "<saml:EncryptedAssertion/>")),
                forgery(
                        "assertion",
                        "not signed",
                        (xml, signed, forged) ->
                                xml.replace(signed, "<p:Extensions>" + signed + "</p:Extensions>" + forged)),
                forgery(
                        "assertion",
                        "not signed",
                        (xml, signed, forged) -> xml.replace(
                                signed,
                                forged.replace(
                                        "</saml:Subject>",
                                        "</saml:Subject><saml:Advice>" + signed + "</saml:Advice>"))),
                forgery(
                        "assertion",
                        "changed after",
                        (xml, signed, forged) -> xml.replace(
                                signed,
                                "<p:Extensions>" + signed + "</p:Extensions>" + signed.replace("ada.guest", "ada"))),
                forgery(
                        "assertion",
                        "no object",
                        (xml, signed, forged) -> xml.replace("ada.guest", "ada")
                                .replace("</ds:Signature>", "<ds:Object>" + signed + "</ds:Object></ds:Signature>")),
                forgery(
                        "assertion",
                        "another element",
                        (xml, signed, forged) -> xml.replace(
                                        signed, "<p:Extensions>" + signed + "</p:Extensions>" + forged)
                                .replaceFirst("</saml:Issuer>", "$0" + signatureIn(signed))),
                forgery(
                        "response",
                        "another element",
                        (xml, signed, forged) -> xml.replace("ID=\"response\"", "ID=\"outer\"")
                                .replace(signed, "<p:Extensions>" + xml + "</p:Extensions>" + forged)),
                forgery(
                        "assertion",
                        "more than one Signature",
                        (xml, signed, forged) -> xml.replace(
                                signatureIn(signed), signatureIn(signed).repeat(2))),
                forgery("assertion", "Destination", (xml, signed, forged) -> xml.replaceFirst("Destination=\"", "$0x")),
                forgery(
                        "assertion",
                        "DTD",
                        (xml, signed, forged) -> "<!DOCTYPE p:Response [<!ENTITY e \"text\">]>" + xml),
                forgery(
                        "assertion",
                        "too deeply",
                        (xml, signed, forged) ->
                                xml.replace(signed, "<a>".repeat(20_000) + "</a>".repeat(20_000) + signed)),
                forgery(
                        "assertion",
                        "past the limit",
                        (xml, signed, forged) -> xml.replace(signed, "<a/>".repeat(100_000) + signed)));
    }

    @ParameterizedTest
    @MethodSource("forgeries")
    void onlyWhatTheSignatureCoversIsRead(String signed, String cause, Forgery forgery) {
        provider.protects(signed, null).edits(xml -> {
            String assertion = xml.substring(xml.indexOf("<saml:Assertion"), xml.indexOf("</p:Response>"));
            return forgery.of(
                    xml,
                    assertion,
                    assertion.replace(signatureIn(assertion), "").replace("ada.guest", "ada"));
        });
        assertRefused(cause);
    }

    @Test
    void neitherEncryptionNorAnotherKeyNorAWeakDigestIsASignature() {
        provider.protects("neither", "gcm");
        String told = assertRefused("not signed");
        provider.protects("assertion", "cbc").edits(xml -> xml.replaceFirst("<x:CipherValue>", "$0AAAA"));
        assertThat(assertRefused("cannot be decrypted")).isEqualTo(told);
        provider.protects("assertion", null).edits(xml -> xml).signsWith(XmlKey.elliptic());
        assertRefused("not signed by a key");
        provider.protects("neither", null).drafts(xml -> XmlKey.USUAL.sign(xml, DigestMethod.SHA1, List.of()));
        assertRefused("SHA-");
    }

    @Test
    void aCommentOrCdataDoesNotCutANameShort() {
        String sub = client.signIn(Ask.NOTHING).tokens().sub();
        provider.edits(xml -> xml.replace("ada.guest", "ada<!-- -->.<![CDATA[guest]]>"));
        assertThat(client.signIn(Ask.NOTHING).tokens().sub()).isEqualTo(sub);
    }

    @Test
    void anAnswerCountsOnceAndOnlyInTheBrowserThatAskedAndPostedIt() {
        Browser browser = new Browser();
        SignIn signIn = client.begin(browser, Ask.NOTHING).until(world.broker().url() + "/saml/acs");
        Navigation post = signIn.tab().next();
        assertThat(new Tab(new Browser(), post).follow().page().status()).isEqualTo(400);
        signIn.follow().tokens();
        assertThat(new Tab(browser, post).follow().page().status()).isEqualTo(400);

        SignIn luring =
                client.begin(new Browser(), Ask.NOTHING).until(world.broker().url() + "/saml/acs");
        String back = new Browser().send(luring.tab().next()).header("Location");
        luring.tab().goTo(URI.create(back.replaceFirst("code=.*", "code=guess")));
        assertThat(luring.follow().outcome()).isEqualTo("access_denied");
        Http.post(post.uri(), Map.of("SAMLResponse", post.form().get("SAMLResponse")))
                .expect(400);
    }

    @Test
    void classesAreAskedForAndOnlyTheAnsweredOneIsBelieved() {
        issuer.configure("{methods: {pwd: {}, mfa: {}}}");
        assertThat(client.signIn(Ask.essential("mfa").with("max_age", 60)).outcome())
                .isEqualTo("access_denied");
        assertThat(provider.requests().get(0))
                .contains("ForceAuthn=\"true\"", "Comparison=\"exact\"", ">https://refeds.org/profile/mfa<");

        provider.drafts(xml -> xml.replace(SamlXml.CLASSES + "Password", "https://refeds.org/profile/mfa"));
        Tokens tokens = client.signIn(Ask.param("acr_values", "https://refeds.org/profile/mfa"))
                .tokens();
        assertThat(List.of(tokens.claim("acr"), tokens.amr()))
                .containsExactly("https://refeds.org/profile/mfa", List.of("mfa"));

        issuer.configure("{time_estimated: true}");
        tokens.assertEnded();
        assertThat(client.signIn(Ask.param("max_age", 60)).outcome()).isEqualTo("login_required");
    }

    @Test
    void fiveThousandGroupsFit() {
        provider.releases(IntStream.range(0, 10_000)
                .mapToObj(at -> at % 2 == 0 ? "role" : "r" + at)
                .toArray(String[]::new));
        issuer.configure("{claims: {groups: {from: 'role'}}}");
        assertThat(client.configure("{release: {claims: ['groups']}}")
                        .signIn(Ask.NOTHING)
                        .tokens()
                        .claims()
                        .path("groups"))
                .hasSize(5000);
    }

    @Test
    void duringARolloverBothCertificatesWork() {
        try (Broker broker = new Broker().start();
                World own = new World(broker)) {
            SamlProvider slow = new SamlProvider(own, XmlKey.USUAL).protects("assertion", "gcm");
            Client application = own.client(own.issuer(slow.members()));
            broker.admin().send("POST", "/saml/rollover/finish", null).expect(409);
            assertThat(broker.admin().post("/saml/rollover/start", "{}").path("items"))
                    .hasSize(4);
            application.signIn(Ask.NOTHING).tokens();
            SamlProvider prompt = new SamlProvider(own, XmlKey.USUAL).protects("assertion", "gcm");

            assertThat(broker.admin().post("/saml/rollover/finish", "{}").path("items"))
                    .hasSize(2);
            own.client(own.issuer(prompt.members())).signIn(Ask.NOTHING).tokens();
            assertThat(application.signIn(Ask.NOTHING).page().status()).isEqualTo(400);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {metadata: '<a/>'}                                  | metadata
            {metadata_url: 'https://idp.example/metadata'}      | metadata
            {issuer: 'urn:another'}                             | metadata
            {metadata_certificate: 'nonsense'}                  | metadata_certificate
            {client_id: 'broker'}                               | client_id
            {entities: ['urn:a']}                               | entities
            """)
    void aBadMemberIsNamed(String members, String named) {
        assertThat(world.admin()
                        .send("PUT", issuer.path(), issuer.body().setAll(Json.object(members)))
                        .badMembers())
                .containsExactly(named);
    }

    @ParameterizedTest
    @CsvSource({"entra-id-saml, SmartcardPKI,", "adfs-saml, Kerberos, wia", "shibboleth, SmartcardPKI, sc"})
    void aPresetReadsItsProvidersClasses(String preset, String answered, String method) {
        issuer.configure("{preset: '%s', kind: null, methods: {sc: {}, wia: {}}}".formatted(preset));
        provider.releases("http://schemas.microsoft.com/identity/claims/objectidentifier", "o-1")
                .drafts(xml -> xml.replace("classes:Password", "classes:" + answered));
        assertThat(client.signIn(Ask.NOTHING).tokens().amr())
                .isEqualTo(Stream.ofNullable(method).toList());
    }

    /** Gives what the client was told. */
    private String assertRefused(String cause) {
        SignIn signIn = client.signIn(Ask.NOTHING);
        assertThat(signIn.outcome()).isEqualTo("access_denied");
        assertThat(signIn.newestAudit().at("/hops/0/dropped").toString()).contains(cause);
        return signIn.errorDescription();
    }

    private static String signatureIn(String xml) {
        return xml.contains("<ds:Signature")
                ? xml.substring(
                        xml.indexOf("<ds:Signature"), xml.indexOf("</ds:Signature>") + "</ds:Signature>".length())
                : "<none/>";
    }

    private static Arguments forgery(String signed, String cause, Forgery forgery) {
        return Arguments.of(signed, cause, forgery);
    }

    /** Makes a response from the real one, its assertion, and an unsigned assertion about someone else. */
    interface Forgery {
        String of(String response, String signed, String forged);
    }
}
