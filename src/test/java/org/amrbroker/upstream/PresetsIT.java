package org.amrbroker.upstream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.amrbroker.harness.Ago;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Signer;
import org.amrbroker.harness.Tokens;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each preset against an imitation that says what its provider's documentation says. */
class PresetsIT {
    private static final List<String> OF_OTHER_KINDS = List.of("adfs-saml", "entra-id-saml", "shibboleth", "github");

    @AutoClose
    final World world = new World();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            entra-id  | {amr: ['pwd', 'totp', 'mfa']}                                 | pwd otp mfa
            entra-id  | {amr: ['pwd', 'rsa', 'ngcmfa']}                               | pwd mfa
            entra-id  | {amr: ['fido']}                                               | pop
            entra-id  | {amr: ['otp', 'wiaormfa', 'x509'], acrs: ['c1']}              |
            adfs      | {amr: 'urn:oasis:names:tc:SAML:2.0:ac:classes:Password', auth_time: '2020-01-01T08:00:00.000Z'} |
            okta      | {amr: ['pwd', 'okta_verify'], acr: 'urn:okta:loa:2fa:any'}    | pwd mfa
            okta      | {amr: ['pwd'], acr: 'urn:okta:loa:2fa:any:ifpossible'}        | pwd
            okta      | {amr: ['phr'], acr: 'phrh'}                                   | pop hwk
            auth0     | {amr: null, auth_time: null, updated_at: '2020-01-01T08:00:00.000Z'} |
            auth0     | {amr: null, acr: 'http://schemas.openid.net/pape/policies/2007/06/multi-factor'} | mfa
            google    | {amr: ['pwd', 'mfa'], iss: 'accounts.google.com'}             | pwd mfa
            cognito   | {amr: ['hwk'], acr: 'urn:cognito:loa:3'}                      | pop
            cognito   | {amr: ['email_otp', 'fed'], acr: 'urn:cognito:loa:2'}         |
            cognito   | {amr: null, acr: 'urn:cognito:loa:4'}                         | mfa
            keycloak  | {amr: ['pwd', 'otp'], acr: '1', azp: 'broker', typ: 'ID'}     | pwd otp mfa
            keycloak  | {amr: [], acr: '0'}                                           |
            authentik | {amr: ['user', 'mfa'], acr: 'goauthentik.io/providers/oauth2/default'} | pop
            zitadel   | {amr: ['password', 'user'], aud: ['broker', 'project'], azp: 'broker'} | pwd pop mfa
            authelia  | {amr: ['hwk', 'pop', 'pin']}                                  | pop
            authelia  | {amr: ['pwd', 'kba', 'sms', 'mfa']}                           | pwd mfa
            govbr     | {amr: ['passwd', 'mfa', 'otp'], auth_time: null}              | pwd
            govbr     | {amr: ['passwd', 'captcha', 'mfa', 'otp_offline']}            | pwd
            govbr     | {amr: ['x509', 'x509_token'], email_verified: 'true'}         | pop
            id-porten | {amr: ['BankID Mobil'], acr: 'idporten-loa-high'}             | BankID mfa
            id-porten | {amr: ['Selfregistered-email'], acr: 'selfregistered-email'}  |
            id-porten | {amr: ['eIDAS'], acr: 'eidas-loa-low'}                        | eIDAS
            login-gov | {amr: null, auth_time: null, acr: 'urn:acr.login.gov:auth-only'} |
            """)
    void aProvidersWordsGetTheirWeakerReading(String preset, String claims, String amr) {
        Upstream provider = world.identity(
                        "pwd", "otp", "sms", "pin", "kba", "hwk", "swk", "pop", "user", "mfa", "BankID", "eIDAS")
                .configure(membersFor(preset))
                .says(claims);
        assertThat(signIn(provider).amr()).containsExactlyInAnyOrder(amr == null ? new String[0] : amr.split(" "));
    }

    @Test
    void everyPresetIsListedAndNoneGrantsTrust() {
        List<String> presets = Json.texts(world.admin().get("/presets").path("items"), "/id");
        assertThat(presets)
                .contains(
                        "entra-id",
                        "adfs",
                        "okta",
                        "auth0",
                        "google",
                        "cognito",
                        "keycloak",
                        "authentik",
                        "zitadel",
                        "authelia",
                        "govbr",
                        "id-porten",
                        "login-gov");
        assertThat(world.admin().get("/presets").findValues("methods")).allMatch(JsonNode::isArray);
        assertThat(presets)
                .filteredOn(preset -> !OF_OTHER_KINDS.contains(preset))
                .allSatisfy(preset -> {
                    Upstream provider =
                            world.upstream(membersFor(preset)).says("{amr: ['pwd', 'hwk', 'mfa'], acr: 'phrh'}");
                    assertThat(signIn(provider).amr()).isEmpty();
                });
    }

    @Test
    void noPresetChangesWhoAPersonIs() {
        assertThat(world.admin().get("/presets").findValuesAsText("subject_claim"))
                .containsExactly("http://schemas.microsoft.com/identity/claims/objectidentifier", "id");
        assertThat(world.admin().get("/presets").path("items"))
                .filteredOn(preset -> !OF_OTHER_KINDS.contains(preset.path("id").asText()))
                .allSatisfy(preset -> assertThat(Json.names(preset.path("defaults")))
                        .doesNotContain("subject_claim", "claims", "link_by", "former_issuers", "domains", "admit"));
    }

    @Test
    void theOperatorsMembersWinAndAreAllThatGetShows() {
        Upstream entra = world.identity("otp", "pop")
                .configure("{preset: 'entra-id', amr_map: {otp: ['otp']}}")
                .says("{amr: ['otp', 'fido']}");
        assertThat(signIn(entra).amr()).containsExactlyInAnyOrder("otp", "pop");
        assertThat(world.admin().get(entra.path()).path("amr_map"))
                .isEqualTo(entra.body().path("amr_map"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            listed   | listed   | code
            unlisted | unlisted | access_denied
            listed   | unlisted | access_denied
            """)
    void entrasSharedEndpointServesListedTenantsAlone(String tid, String tenantInIss, String outcome) {
        Upstream entra = world.identity("pwd");
        String base = entra.iss();
        entra.configure("{preset: 'entra-id', issuer: '%s/organizations/v2.0', tenants: ['listed']}".formatted(base))
                .answers(Upstream.DISCOVERY, "{issuer: '%s/{tenantid}/v2.0'}".formatted(base))
                .says("{tid: '%s', iss: '%s/%s/v2.0'}".formatted(tid, base, tenantInIss));
        assertThat(world.client(entra).signIn(Ask.NOTHING).outcome()).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {tenantid} | true
            ours       | true
            theirs     | false
            """)
    void anEntraKeyVerifiesOnlyForTheIssuerThatItNames(String tenantOfKey, boolean signsIn) {
        Upstream entra = world.identity("pwd");
        ObjectNode jwks = ((ObjectNode) Signer.jwks(Signer.USUAL)).deepCopy();
        ((ObjectNode) jwks.at("/keys/0")).put("issuer", "https://login.example/%s/v2.0".formatted(tenantOfKey));
        entra.answers(Upstream.JWKS, jwks.toString())
                .configure("{preset: 'entra-id', issuer: '%s/ours/v2.0'}"
                        .formatted(entra.server().url()))
                .says("{tid: 'ours'}");
        String outcome = world.client(entra).signIn(Ask.NOTHING).outcome();
        assertThat(outcome.equals("code")).as(outcome).isEqualTo(signsIn);
    }

    @Test
    void entraIsNotSentTheParameterThatItRefuses() {
        Upstream entra = world.identity("pwd").configure("{preset: 'entra-id'}");
        world.client(entra).signIn(Ask.essential("pwd")).tokens();
        assertThat(entra.lastVisit().parameters()).doesNotContainKey("amr_values");
    }

    @Test
    void googleIsAskedForAmrButNeverToLogInAgain() {
        Upstream google = world.identity("pwd")
                .configure("{preset: 'google'}")
                .says("{auth_time: %d}".formatted(Ago.seconds(3600)));
        assertThat(world.client(google).signIn(Ask.param("prompt", "login")).outcome())
                .isEqualTo("login_required");
        assertThat(google.lastVisit().get("prompt")).isNull();
        assertThat(google.lastVisit().json("claims").path("id_token").has("amr"))
                .isTrue();
    }

    @Test
    void adfsIsNotAskedForUserInfo() {
        Upstream adfs = world.identity("pwd").configure("{preset: 'adfs'}");
        signIn(adfs);
        assertThat(adfs.calls(Upstream.USERINFO)).isEmpty();
    }

    @Test
    void keycloakIsNotSentTheClaimsParameterThatItAdvertises() {
        Upstream keycloak = world.identity("pwd")
                .answers(Upstream.DISCOVERY, "{claims_parameter_supported: true}")
                .configure("{preset: 'keycloak'}");
        signIn(keycloak);
        assertThat(keycloak.lastVisit().parameters()).doesNotContainKey("claims");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {preset: 'authelia'}                      | false
            {preset: 'authelia', email_trust: 'flag'} | true
            """)
    void anAddressIsVerifiedOnlyWhereTheFlagMeansSomething(String members, boolean verified) {
        Upstream provider = world.identity("pwd").configure(members).says("{email_verified: 'true'}");
        Tokens tokens = world.client(provider)
                .signIn(Ask.param("scope", "openid email"))
                .tokens();
        assertThat(tokens.userInfo().path("email").asText()).isEqualTo(World.EMAIL);
        assertThat(tokens.userInfo().path("email_verified").asBoolean()).isEqualTo(verified);
    }

    @Test
    void loginGovIsSentWhatItDemands() {
        Upstream loginGov = world.identity("pwd").configure("{preset: 'login-gov'}");
        world.client(loginGov).signIn(Ask.param("prompt", "login"));
        assertThat(loginGov.lastVisit().parameters())
                .containsEntry("acr_values", "urn:acr.login.gov:auth-only")
                .containsEntry("prompt", "select_account")
                .containsEntry("scope", "openid email");
        assertThat(loginGov.lastVisit().get("state")).hasSizeGreaterThanOrEqualTo(22);
        assertThat(loginGov.lastVisit().get("nonce")).hasSizeGreaterThanOrEqualTo(22);
        assertThat(loginGov.calls(Upstream.TOKEN).get(0).parameters())
                .containsKey("client_assertion")
                .doesNotContainKey("client_secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idporten-loa-low     | low
            idporten-loa-high    | substantial
            eidas-loa-low        | low
            eidas-loa-high       | substantial
            selfregistered-email |
            """)
    void idPortensLevelStaysUnderTheOperatorsCeiling(String acr, String level) {
        Upstream provider = world.upstream(
                        "{preset: 'id-porten', methods: {otp: {trust_framework: 'eidas', assurance_level: 'substantial'}}}")
                .says("{amr: ['Minid-TOTP'], acr: '%s'}".formatted(acr));
        assertThat(signIn(provider).metadata("otp").path("assurance_level").textValue())
                .isEqualTo(level);
    }

    /** The imitation accepts a client assertion only when the issuer's own members name that method. */
    private static String membersFor(String preset) {
        return preset.equals("login-gov")
                ? "{preset: 'login-gov', token_endpoint_auth_method: 'private_key_jwt'}"
                : "{preset: '%s'}".formatted(preset);
    }

    private Tokens signIn(Upstream provider) {
        return world.client(provider)
                .signIn(Ask.DETAILS.with("scope", "openid profile"))
                .tokens();
    }
}
