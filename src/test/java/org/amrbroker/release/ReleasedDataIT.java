package org.amrbroker.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Database;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Starts today's broker on what each release stored. Flyway refuses to if a released migration was edited. */
@ParameterizedClass
@MethodSource("releases")
class ReleasedDataIT {
    private static final List<String> LASTING_CLAIMS =
            List.of("sub", "sid", "auth_time", "acr", "amr", "amr_details", "verified_claims");

    private static JsonNode sample;
    private static Broker broker;

    @Parameter
    Path release;

    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(ReleaseSample.FOLDER)) {
            return files.sorted().toList();
        }
    }

    @BeforeParameterizedClassInvocation
    static void startOn(Path release) throws IOException {
        sample = Json.parse(Files.readString(release));
        broker = new Broker()
                .env(ReleaseSample.SETTINGS)
                .env("BROKER_ISSUER", sample.path("issuer").asText());
        restore(broker.database(), sample.path("tables"));
        broker.start();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        broker.close();
    }

    @Test
    void rulesAccountsAndHistoryReadAsTheyDid() {
        assertThat(sample.path("admin")).hasSize(7);
        sample.path("admin")
                .forEachEntry((path, then) -> assertHolds(broker.admin().get(path), then, path));
    }

    @Test
    void anAccountIsFoundByItsAddress() {
        String address = sample.at("/userinfo/email").asText().toUpperCase(Locale.ROOT);
        assertThat(Json.texts(broker.admin().get("/accounts?email=" + address).path("items"), "/id"))
                .isEqualTo(broker.database().query("SELECT id FROM accounts"));
        assertThat(broker.database().query("SELECT id FROM accounts WHERE email IS NULL"))
                .isEmpty();
    }

    @Test
    void itsHistoryIsInTheFeedAndGivesEvidenceThatIsNotSealed() throws Exception {
        String txn = JWTParser.parse(sample.at("/tokens/id_token").asText())
                .getJWTClaimsSet()
                .getStringClaim("txn");
        assertThat(Json.texts(broker.admin().get("/feed").path("items"), "/data/txn"))
                .containsOnlyOnce(txn);
        var evidence = JWTParser.parse(broker.admin()
                        .send("GET", "/sign-ins/" + txn + "/evidence", null)
                        .expect(200)
                        .body())
                .getJWTClaimsSet();
        assertThat(evidence.getBooleanClaim("sealed")).isFalse();
        assertThat(evidence.getListClaim("amr_details")).hasSize(2);
    }

    @Test
    void anIncidentsDryRunSaysThatALinkCannotBeDated() {
        String factor = broker.database()
                .query("SELECT jsonb_object_keys(links) FROM accounts")
                .get(0);
        JsonNode counts = broker.admin()
                .post(
                        "/issuers/" + factor + "/incidents",
                        "{since: '2000-01-01', until: '%s', reason: 'a stolen key', dry_run: true}"
                                .formatted(Instant.now()));
        assertThat(Stream.of("sessions", "grants", "links", "uncertain"))
                .allMatch(count -> counts.path(count).asInt() > 0, counts.toString());
    }

    @Test
    void anIssuersSecretStillOpens() {
        String path = "/issuers/" + sample.at("/upstream/id").asText();
        String before = broker.admin().send("GET", path, null).header("ETag");

        assertThat(broker.admin()
                        .send("PUT", path, sample.path("upstream"))
                        .expect(200)
                        .header("ETag"))
                .isEqualTo(before);
    }

    @Test
    void aRefreshTokenGivesWhatItsGrantSaid() throws Exception {
        JsonNode tokens = token(Map.of(
                "grant_type",
                "refresh_token",
                "refresh_token",
                sample.at("/tokens/refresh_token").asText()));

        assertThat(lastingClaims(tokens)).isEqualTo(lastingClaims(sample.path("tokens")));
        assertHolds(
                broker.get(
                                "/userinfo",
                                "Authorization",
                                "Bearer " + tokens.path("access_token").asText())
                        .json(),
                sample.path("userinfo"),
                "userinfo");
    }

    @Test
    void aSessionSignsInAgainWithNoHop() throws Exception {
        String redirectUri = sample.at("/client/redirect_uris/0").asText();
        String query = Http.encode(Map.of(
                "client_id",
                sample.at("/client/id").asText(),
                "redirect_uri",
                redirectUri,
                "response_type",
                "code",
                "scope",
                "openid",
                "claims",
                Json.json(ReleaseSample.CLAIMS).toString()));
        String cookies = sample.path("cookies").asText();
        var form = broker.get("/authorize?" + query, "Cookie", cookies)
                .expect(200)
                .html()
                .expectFirst("form");
        String answer = Http.encode(
                Map.of("decision", "allow", "shown", form.expectFirst("input").val()));
        Reply back = Http.send(
                "POST",
                broker.route(URI.create(form.attr("action"))),
                answer,
                "Cookie",
                cookies,
                "Content-Type",
                Http.FORM);
        String code =
                Http.decode(URI.create(back.header("Location")).getRawQuery()).get("code");

        JsonNode tokens = token(Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", redirectUri));

        assertThat(lastingClaims(tokens)).isEqualTo(lastingClaims(sample.path("tokens")));
    }

    private static void restore(Database database, JsonNode tables) {
        JsonNode migrations = tables.path("flyway_schema_history");
        int version = migrations
                .valueStream()
                .mapToInt(row -> row.path("version").asInt())
                .max()
                .orElseThrow();
        database.migrateTo(String.valueOf(version));
        tables.forEachEntry((table, rows) -> {
            database.update("DELETE FROM " + table);
            database.update(
                    "INSERT INTO %1$s OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::%1$s, ?::json)"
                            .formatted(table),
                    rows.toString());
        });
        database.query("SELECT setval(pg_get_serial_sequence('admin_changes', 'id'), max(id)) FROM admin_changes");
    }

    private static JsonNode token(Map<String, String> form) {
        String credentials = sample.at("/client/id").asText() + ":"
                + URLEncoder.encode(sample.at("/client/client_secret").asText(), UTF_8);
        String basic = "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
        return Http.send(
                        "POST",
                        URI.create(broker.url() + "/token"),
                        Http.encode(form),
                        "Authorization",
                        basic,
                        "Content-Type",
                        Http.FORM)
                .expect(200)
                .json();
    }

    /** Also checks the signature against today's published keys. */
    private static JsonNode lastingClaims(JsonNode tokens) throws Exception {
        SignedJWT token = SignedJWT.parse(tokens.path("id_token").asText());
        var key = JWKSet.parse(broker.get("/jwks").body())
                .getKeyByKeyId(token.getHeader().getKeyID());
        assertThat(token.verify(new RSASSAVerifier(key.toRSAKey()))).isTrue();
        ObjectNode claims = ((ObjectNode) Json.parse(token.getPayload().toString())).retain(LASTING_CLAIMS);
        assertThat(claims).hasSameSizeAs(LASTING_CLAIMS);
        return claims;
    }

    /** A later release may add members, and must keep those that were there. */
    private static void assertHolds(JsonNode now, JsonNode then, String place) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(now.path(name), value, place + "." + name));
        } else if (then.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(then);
            IntStream.range(0, then.size())
                    .forEach(index -> assertHolds(now.path(index), then.path(index), place + "[" + index + "]"));
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}
