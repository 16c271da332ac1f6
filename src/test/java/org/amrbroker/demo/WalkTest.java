package org.amrbroker.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import javax.imageio.ImageIO;
import org.amrbroker.harness.Chromium;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.apache.commons.codec.binary.Base32;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The demo in a real browser. */
@Tag("demo")
@QuarkusTest
@TestProfile(DemoProfile.class)
class WalkTest {
    private static final String ACCOUNTS = "Example Accounts";
    private static final String AUTHENTICATOR = "Example Authenticator";
    private static final String WALLET = "Example Wallet";
    private static final Chromium CHROMIUM = new Chromium();

    private Visitor alex;

    @BeforeEach
    void arrive() {
        alex = new Visitor(CHROMIUM.desktop());
    }

    @AfterEach
    void leave() {
        Optional.ofNullable(alex).ifPresent(Visitor::close);
    }

    @AfterAll
    static void quit() {
        CHROMIUM.close();
    }

    @Test
    void twoIssuersMakeOneToken() {
        alex.picks("Password and code").presses("Sign in").passes(ACCOUNTS).passes(AUTHENTICATOR);

        JsonNode details = alex.idToken().path("amr_details");
        assertThat(alex.methods()).containsExactly("pwd", "otp");
        assertThat(Json.texts(details, "/amr_metadata/iss"))
                .containsExactly(DemoProfile.url("/demo/op/password"), DemoProfile.url("/demo/op/code"));
        assertThat(Json.texts(details, "/amr_metadata/assurance_level")).containsExactly("low", "aal1");
        assertThat(Json.texts(alex.idToken().path("amr"))).contains("mfa");
        assertThat(alex.texts(".timeline strong")).containsExactly(ACCOUNTS, AUTHENTICATOR, "AMR Broker");
    }

    @Test
    void oneGroupAdmitsAndAnotherDoesNot() {
        alex.picks("A group that admits").presses("Sign in").passes(ACCOUNTS);
        assertThat(Json.texts(alex.idToken().path("groups"))).contains("staff");
        alex.picks("A group that does not").presses("Sign in").passes(ACCOUNTS);
        assertThat(alex.text("#error")).isEqualTo("access_denied");
    }

    @Test
    void aPaymentAsksForAFreshKeyAndAgainOnceItIsStale() {
        alex.picks("Password only")
                .follows("Payment")
                .presses("Pay €100")
                .passes(ACCOUNTS)
                .presses("Touch the key");
        assertThat(alex.presses("Pay €100").text("#result")).contains("went through");
        await().atMost(Duration.ofSeconds(30))
                .pollInSameThread()
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> alex.page().reload().text().contains("no fresh key"));
        assertThat(alex.presses("Pay €100").presses("Cancel").text("#result")).contains("No payment");
        assertThat(alex.presses("Pay €100").presses("Touch the key").text("#result"))
                .contains("went through");
    }

    @Test
    void aWrongPasswordOrCodeIsAskedForAgain() {
        alex.picks("Password and code").presses("Sign in").enters("open barley");
        assertThat(alex.text("[role=alert]")).contains("password is wrong");

        alex.passes(ACCOUNTS).enters("12345");
        assertThat(alex.text("[role=alert]")).contains("code is wrong");

        assertThat(alex.passes(AUTHENTICATOR).methods()).containsExactly("pwd", "otp");
    }

    @Test
    void anAppThatScansTheQrCodeGivesCodesThatPass() throws Exception {
        alex.picks("Password and code").presses("Sign in").passes(ACCOUNTS);
        URI scanned = scan(alex.page().locator(".enrolment svg").screenshot());
        byte[] seed = new Base32().decode(Http.decode(scanned.getRawQuery()).get("secret"));

        alex.enters(new TimeBasedOneTimePasswordGenerator()
                .generateOneTimePasswordString(new SecretKeySpec(seed, "HmacSHA1"), Instant.now(), Locale.ROOT));

        assertThat(scanned).hasScheme("otpauth").hasHost("totp");
        assertThat(alex.methods()).contains("otp");
    }

    @Test
    void aBankGetsTheVerifiedClaimsThatWereAllowed() {
        reachConsent();
        assertThat(alex.text("main")).contains("Playground", WALLET, "To check that you are an adult");

        alex.decides("allow");

        assertThat(alex.methods()).contains("pwd", "otp");
        assertThat(alex.idToken().path("verified_claims")).isEqualTo(Json.json("""
                {verification: {trust_framework: 'example_fictional'},
                 claims: {given_name: 'Alex', family_name: 'Example', birthdate: '1990-01-01'}}"""));
    }

    @Test
    void aBankGetsNothingWithoutConsent() {
        reachConsent();

        assertThat(alex.decides("deny").text("#error")).isEqualTo("access_denied");
    }

    @Test
    void aPressAtTheEventIssuerIsAnExecution() {
        alex.picks("Press to confirm").presses("Sign in").passes(ACCOUNTS).presses("Press to confirm");

        assertThat(alex.methods()).containsExactly("pwd", "user");
        assertThat(alex.idToken().at("/amr_details/1/amr_metadata/iss").asText())
                .isEqualTo(DemoProfile.url("/demo/button"));
    }

    @Test
    void afterACancelledHopAnotherIssuerTakesOver() {
        alex.picks("Either of two methods").presses("Sign in").passes(ACCOUNTS);

        alex.follows("Example Button").presses("Cancel").passes(AUTHENTICATOR);

        assertThat(alex.methods()).containsExactly("pwd", "otp");
        assertThat(alex.texts(".timeline .bad strong")).containsExactly("Example Button");
    }

    @Test
    void aStepUpShowsWhatCameFromTheSession() {
        alex.picks("Password only").presses("Sign in").passes(ACCOUNTS);
        alex.picks("Password and code").page().uncheck("[name=fresh]");

        alex.presses("Sign in").passes(AUTHENTICATOR);

        assertThat(alex.texts(".timeline .badge")).containsExactly("from the session", "succeeded", "token issued");
    }

    @Test
    void aMethodThatNobodyOffersIsRefusedBeforeAnyHop() {
        alex.picks("A method that nobody offers").presses("Sign in");

        assertThat(alex.text(".notice")).contains("access_denied", "iris");
    }

    @Test
    void theRouteFollowsTheRequestAsItIsTyped() {
        assertThat(alex.picks("Password only").texts("#route li")).containsExactly(ACCOUNTS);

        alex.page().fill("#claims", alex.page().inputValue("#claims").replace("pwd", "pin"));

        alex.page().locator("#route li:has-text('" + WALLET + "')").waitFor();
        assertThat(alex.texts("#route li")).containsExactly(ACCOUNTS, WALLET);
    }

    @Test
    void everythingWorksOnAPhoneWithoutJavaScript() {
        try (Visitor onPhone = new Visitor(CHROMIUM.phoneWithoutJavaScript())) {
            onPhone.picks("Open a bank account");
            onPhone.page().fill("[name=amr_values]", "user");
            assertThat(onPhone.presses("Explain").text("#route")).contains("Example Button");

            onPhone.picks("Open a bank account").presses("Sign in");
            onPhone.passes(ACCOUNTS).passes(AUTHENTICATOR).passes(WALLET).decides("allow");

            assertThat(onPhone.idToken()
                            .at("/verified_claims/claims/given_name")
                            .asText())
                    .isEqualTo("Alex");
        }
    }

    @Test
    void signingOutLeadsBackToThePlayground() {
        alex.picks("Password only")
                .presses("Sign in")
                .passes(ACCOUNTS)
                .follows("Sign out")
                .presses("Sign out")
                .follows("Back to Playground");

        assertThat(alex.text("h1")).isEqualTo("Playground");
    }

    @Test
    void aMisspeltGroupIsSaidToBeIgnoredAlsoAfterBack() {
        alex.picks("Password and code")
                .page()
                .fill("#claims", alex.page().inputValue("#claims").replace("all_of", "allof"));
        assertThat(alex.text("#route .warn")).contains("ignored", "allof");

        alex.presses("Sign in").page().goBack();
        assertThat(alex.text("#route .warn")).contains("allof");
    }

    @Test
    void theDialectCanBeSwitchedAndTheTicksOutliveTheExample() {
        alex.picks("Password only").page().check("[name=dialect]");
        alex.page().uncheck("[name=fresh]");

        assertThat(alex.follows("Password and code").text("#route .bad")).contains("revised dialect");
        assertThat(alex.page().isChecked("[name=fresh]")).isFalse();
    }

    @Test
    void theButtonCanBePressedTwice() {
        alex.picks("Press to confirm").presses("Sign in").passes(ACCOUNTS);
        String button = alex.page().url();
        Chromium.doubleClick(alex.page(), "button[autofocus]");
        assertThat(alex.methods()).containsExactly("pwd", "user");

        alex.page().navigate(button);
        assertThat(alex.presses("Press to confirm").text("main")).contains("Back to Playground");
    }

    @Test
    void backAfterAMistypedPasswordGivesThePage() {
        alex.picks("Password and code")
                .presses("Sign in")
                .enters("open barley")
                .passes(ACCOUNTS)
                .page()
                .goBack();

        assertThat(alex.text("h1")).isEqualTo("Enter your password");
    }

    @Test
    void theTimelineHasReusedMethodsThatWereNotReleased() {
        alex.picks("Password only")
                .presses("Sign in")
                .passes(ACCOUNTS)
                .picks("Password only")
                .page()
                .uncheck("[name=fresh]");
        alex.page().fill("#claims", "{}");

        assertThat(alex.presses("Sign in").texts(".execution code")).containsExactly("pwd");
    }

    private void reachConsent() {
        alex.picks("Open a bank account").presses("Sign in");
        alex.passes(ACCOUNTS).passes(AUTHENTICATOR).passes(WALLET);
    }

    private static URI scan(byte[] png) throws Exception {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int height = image.getHeight();
        var pixels = new RGBLuminanceSource(width, height, image.getRGB(0, 0, width, height, null, 0, width));
        return URI.create(new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(pixels)))
                .getText());
    }
}
