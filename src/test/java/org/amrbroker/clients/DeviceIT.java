package org.amrbroker.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationRequest;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationResponse;
import com.nimbusds.oauth2.sdk.device.DeviceAuthorizationSuccessResponse;
import com.nimbusds.oauth2.sdk.device.DeviceCodeGrant;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Browser;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.Tab;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Unchecked;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeviceIT {
    private static final String GRANT = "urn:ietf:params:oauth:grant-type:device_code";

    @AutoClose
    final World world = new World();

    final Client client = world.client(world.identity("pwd"), world.factor("otp"))
            .configure(
                    "{token_endpoint_auth_method: 'none', client_secret: null, redirect_uris: null, grant_types: ['%s', 'refresh_token']}"
                            .formatted(GRANT));
    final Nimbus device = new Nimbus(client, null, null);

    @Test
    void aPersonTypesTheCodeOnAPhoneAndTheDeviceLearnsHowTheySignedIn() throws Exception {
        var begun = begin(Ask.essential("otp"));
        var grant = new DeviceCodeGrant(begun.getDeviceCode());
        assertThat(List.of(begun.getLifetime(), begun.getInterval())).containsExactly(600L, 5L);
        assertThat(List.of(device.outcome(grant), device.outcome(grant)))
                .containsExactly("authorization_pending", "slow_down");

        Page page = world.closeAfterwards(new Chromium()).phoneWithoutJavaScript();
        page.navigate(begun.getVerificationURI().toString());
        page.fill("[name=user_code]", "wrong");
        page.keyboard().press("Enter");
        assertThat(page.textContent("[role=alert]")).contains("No device is waiting");
        page.fill(
                "[name=user_code]",
                begun.getUserCode().getValue().toLowerCase(Locale.ROOT).replace('-', ' '));
        page.keyboard().press("Enter");
        assertThat(page.textContent("#user-code")).isEqualTo(begun.getUserCode().getValue());
        assertThat(page.textContent("h1")).contains("Client " + client.id());
        page.click("[value=allow]");
        assertThat(page.textContent("h1")).isEqualTo("Your device is signed in");

        var tokens = ((OIDCTokenResponse) device.token(grant)).getOIDCTokens();
        assertThat(Json.texts(
                        Json.tree(tokens.getIDToken().getJWTClaimsSet().getClaim("amr_details")), "/amr_identifier"))
                .containsExactly("pwd", "otp");
        assertThat(tokens.getRefreshToken()).isNotNull();
        assertThat(device.outcome(grant)).isEqualTo("invalid_grant");
    }

    @Test
    void aRefusalReachesTheDevice() {
        var denied = begin(Ask.NOTHING);
        var impossible = begin(Ask.essential("iris"));
        enter(new Browser(), denied).press("[value=deny]").follow();
        enter(new Browser(), impossible);

        assertThat(List.of(denied, impossible))
                .allSatisfy(begun -> assertThat(device.outcome(new DeviceCodeGrant(begun.getDeviceCode())))
                        .isEqualTo("access_denied"));
    }

    @Test
    void aSessionDoesNotSpareTheConsent() {
        Browser browser = new Browser();
        enter(browser, begin(Ask.NOTHING)).press("[value=allow]").follow();
        var second = begin(Ask.NOTHING);

        assertThat(enter(browser, second).page().html().select("[value=allow]")).hasSize(1);
        assertThat(device.outcome(new DeviceCodeGrant(second.getDeviceCode()))).isEqualTo("authorization_pending");
    }

    @Test
    void ofRacingPollsOneWins() {
        var begun = begin(Ask.NOTHING);
        enter(new Browser(), begun).press("[value=allow]").follow();

        assertThat(Together.map(Collections.nCopies(8, new DeviceCodeGrant(begun.getDeviceCode())), device::outcome))
                .containsOnly("Bearer", "invalid_grant")
                .containsOnlyOnce("Bearer");
    }

    @Test
    void wrongGuessesAreLimited() {
        var begun = begin(Ask.NOTHING);
        Browser browser = new Browser();
        browser.get(begun.getVerificationURI());
        List<Integer> statuses = IntStream.range(0, 11)
                .mapToObj(guess -> browser.post(begun.getVerificationURI(), Map.of("user_code", "BBBB-BBBB"))
                        .status())
                .toList();

        assertThat(statuses).startsWith(400).endsWith(429);
        assertThat(enter(browser, begun).page().status()).isEqualTo(429);
    }

    @Test
    void itNeedsTheGrantType() {
        assertThat(world.client()
                        .post("device_authorization_endpoint", Map.of("scope", "openid"))
                        .error(400))
                .isEqualTo("unauthorized_client");
    }

    private DeviceAuthorizationSuccessResponse begin(Ask ask) {
        var request = new DeviceAuthorizationRequest.Builder(new ClientID(client.id()))
                .endpointURI(client.endpoint("device_authorization_endpoint"))
                .scope(new Scope("openid"));
        ask.parameters().forEach(request::customParameter);
        return Unchecked.get(() -> DeviceAuthorizationResponse.parse(
                        request.build().toHTTPRequest().send()))
                .toSuccessResponse();
    }

    private static Tab enter(Browser browser, DeviceAuthorizationSuccessResponse begun) {
        return browser.open(begun.getVerificationURIComplete()).press("form").follow();
    }
}
