package org.amrbroker.oauth;

import static org.amrbroker.oauth.OAuthError.Code.INVALID_REQUEST;
import static org.amrbroker.oauth.OAuthError.Code.REGISTRATION_NOT_SUPPORTED;
import static org.amrbroker.oauth.OAuthError.Code.UNSUPPORTED_RESPONSE_TYPE;

import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.amrbroker.core.assurance.SetRequestParser;
import org.amrbroker.core.json.Text;
import org.amrbroker.core.request.Ask;
import org.amrbroker.core.request.ClaimsRequest;
import org.amrbroker.core.request.Prompt;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.requirement.Place;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.GrantType;
import org.amrbroker.web.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed authorization request (Core 3.1.2.1).
 *
 * @param parameters those that the broker knows; the request is stored as these, and read again by the current rules
 */
public record AuthorizationRequest(Parameters parameters, ReturnAddress address, Ask ask) {
    /** Where the {@code sub} of a checked {@code id_token_hint} is kept, so that the token need not be. */
    private static final String HINTED_SUBJECT = "id_token_hint.sub";

    private static final Set<String> KNOWN = Set.of(
            "response_type",
            "response_mode",
            "client_id",
            "redirect_uri",
            "scope",
            "state",
            "nonce",
            "prompt",
            "max_age",
            "code_challenge",
            "code_challenge_method",
            "claims",
            "acr_values",
            "amr_values",
            "login_hint",
            "ui_locales",
            "idp_hint",
            "idp_entity",
            "purpose",
            "resource",
            "dpop_jkt");

    /** Where a device's request keeps its user code. A client cannot send this. */
    private static final String USER_CODE = "device.user_code";

    private static final List<String> OF_A_DEVICE = List.of(
            "scope",
            "claims",
            "acr_values",
            "amr_values",
            "max_age",
            "nonce",
            "resource",
            "login_hint",
            "idp_hint",
            "idp_entity",
            "ui_locales",
            "purpose");
    private static final int MAX_PARAMETER_LENGTH = 32 * 1024;
    private static final int MAX_TOTAL_LENGTH = 64 * 1024;
    private static final BigInteger LONGEST_MAX_AGE = BigInteger.valueOf(Integer.MAX_VALUE);

    /** Reads a request as a client sent it. */
    public static AuthorizationRequest of(ReturnAddress address, Parameters sent, @Nullable String hintedSubject) {
        sent.fault().ifPresent(fault -> {
            throw INVALID_REQUEST.because(fault);
        });
        if (sent.has("registration")) {
            throw REGISTRATION_NOT_SUPPORTED.because("clients are registered by the operator");
        }
        Map<String, String> kept = new HashMap<>(sent.toMap());
        kept.keySet().retainAll(KNOWN);
        checkSizes(kept);
        if (hintedSubject != null) {
            kept.put(HINTED_SUBJECT, hintedSubject);
        }
        return restore(address, Parameters.of(kept), Instant.now());
    }

    /** RFC 8628 3.1. The person is always asked, since they must see which device they let in (5.4). */
    public static AuthorizationRequest ofDevice(Client client, Parameters sent, String userCode) {
        Map<String, String> kept = new HashMap<>(sent.toMap());
        kept.keySet().retainAll(OF_A_DEVICE);
        checkSizes(kept);
        kept.putAll(Map.of("client_id", client.id(), "prompt", Prompt.CONSENT.word(), USER_CODE, userCode));
        return restore(client, Parameters.of(kept), Instant.now());
    }

    /** Reads the {@link #parameters} of an earlier request, of a device too, by the current rules. */
    public static AuthorizationRequest restore(Client client, Parameters parameters, Instant arrived) {
        if (parameters.has(USER_CODE) && !client.has(GrantType.DEVICE)) {
            throw OAuthError.Code.UNAUTHORIZED_CLIENT.because("this client does not have the device grant");
        }
        return restore(
                parameters.has(USER_CODE) ? ReturnAddress.ofDevice(client) : ReturnAddress.require(client, parameters),
                parameters,
                arrived);
    }

    private static AuthorizationRequest restore(ReturnAddress address, Parameters parameters, Instant arrived) {
        if (!parameters.has(USER_CODE)) {
            checkFlow(parameters);
            Pkce.check(address.client(), parameters.get("code_challenge"), parameters.get("code_challenge_method"));
        }
        Resources.named(address.client(), parameters, address.client().rights().resources());
        return new AuthorizationRequest(parameters, address, ask(address.client(), parameters, arrived));
    }

    /** The same request, with one more parameter, such as a hint that the person has given on a page. */
    public AuthorizationRequest withHint(String name, String value) {
        Map<String, String> more = new HashMap<>(parameters.toMap());
        more.put(name, value);
        return restore(address, Parameters.of(more), ask.arrived());
    }

    public Client client() {
        return address.client();
    }

    /** That of the device whose request this is. */
    public Optional<String> userCode() {
        return parameters.find(USER_CODE);
    }

    public @Nullable String uiLocales() {
        return parameters.get("ui_locales");
    }

    public List<String> resources() {
        return Resources.named(client(), parameters, client().rights().resources());
    }

    public List<String> scopes() {
        return ask.terms().scopes();
    }

    private static void checkSizes(Map<String, String> parameters) {
        parameters.forEach((name, value) -> {
            if (value.length() > MAX_PARAMETER_LENGTH) {
                throw INVALID_REQUEST.because(name + " is past the limit of 32 KiB");
            }
        });
        if (parameters.values().stream().mapToInt(String::length).sum() > MAX_TOTAL_LENGTH) {
            throw INVALID_REQUEST.because("the parameters together are past the limit of 64 KiB");
        }
    }

    private static void checkFlow(Parameters parameters) {
        String responseType = parameters
                .find("response_type")
                .orElseThrow(() -> INVALID_REQUEST.because("response_type is required"));
        if (!responseType.equals("code")) {
            throw UNSUPPORTED_RESPONSE_TYPE.because("response_type must be code");
        }
        if (!Set.of("query", "form_post")
                .contains(parameters.find("response_mode").orElse("query"))) {
            throw INVALID_REQUEST.because("response_mode must be query or form_post");
        }
    }

    private static Ask ask(Client client, Parameters parameters, Instant arrived) {
        List<String> scopes = Scopes.granted(client, parameters.get("scope"));
        try {
            Set<Prompt> prompts = Prompt.parse(parameters.get("prompt"));
            Long maxAge = parameters
                    .find("max_age")
                    .map(AuthorizationRequest::seconds)
                    .orElse(null);
            String purpose = parameters
                    .find("purpose")
                    .map(text -> SetRequestParser.purpose(TextNode.valueOf(text), Place.root("purpose")))
                    .orElse(null);
            ClaimsRequest claims = ClaimsRequest.parse(
                    parameters.get("claims"), client.policy().dialect(), ignored -> {});
            List<String> subjects = Stream.of(parameters.get(HINTED_SUBJECT), claims.subject())
                    .filter(Objects::nonNull)
                    .toList();
            return Ask.of(
                            client,
                            claims,
                            Text.words(parameters.get("acr_values")),
                            Text.words(parameters.get("amr_values")),
                            maxAge,
                            arrived)
                    .with(new Ask.Terms(
                            scopes,
                            prompts,
                            purpose,
                            subjects,
                            parameters.get("idp_hint"),
                            parameters.get("login_hint"),
                            parameters.get("idp_entity")));
        } catch (MalformedRequest malformed) {
            throw INVALID_REQUEST.because(malformed.place() + " " + malformed.problem());
        }
    }

    public static long seconds(String maxAge) {
        if (!maxAge.matches("\\d{1,40}")) {
            throw INVALID_REQUEST.because("max_age must be a whole number of seconds, zero or more");
        }
        return new BigInteger(maxAge).min(LONGEST_MAX_AGE).longValue();
    }
}
