package org.amrbroker.admin.access;

import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.oidc.runtime.OidcConfig;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.amrbroker.keys.KeyedHashes;
import org.amrbroker.keys.Purposes;
import org.amrbroker.web.Site;

/**
 * Makes two tenants of quarkus-oidc from the {@code QUARKUS_OIDC_*} settings: one for bearer tokens, and one for the
 * console's code flow. The default tenant stays disabled, so a request that was not given a tenant is left alone.
 */
@Startup
@Singleton
final class Tenants implements TenantConfigResolver {
    /** The key under which a request holds its tenant. */
    static final String CHOSEN = Tenants.class.getName();

    private final Optional<OidcTenantConfig> api;
    private final Optional<OidcTenantConfig> console;

    Tenants(OidcConfig config, Site site, KeyedHashes hashes) {
        io.quarkus.oidc.runtime.OidcTenantConfig given = OidcConfig.getDefaultTenant(config);
        if (given.token().audience().orElse(List.of()).contains("any")) {
            throw new ConfigurationException(
                    "QUARKUS_OIDC_TOKEN_AUDIENCE cannot be \"any\": a token for any other application would do.");
        }
        // Every replica must be able to read the cookies of a code flow.
        String secret = hashes.of(Purposes.CONSOLE_CODE_FLOW, "").substring(0, 32);
        List<String> defaultAudience = given.token().audience().isPresent() ? List.of() : List.of(site.url("/admin"));
        api = given.authServerUrl()
                .map(url -> tenant(given, "admin-api", ApplicationType.SERVICE, defaultAudience)
                        .build());
        console = api.flatMap(on -> given.clientId())
                .map(clientId -> tenant(given, "admin-console", ApplicationType.WEB_APP, List.of(clientId))
                        .authentication()
                        .pkceRequired()
                        .nonceRequired()
                        .stateSecret(secret)
                        .removeRedirectParameters(false)
                        .cookieForceSecure(site.isHttps())
                        .end()
                        .tokenStateManager()
                        .encryptionSecret(secret)
                        .end()
                        .build());
    }

    Optional<OidcTenantConfig> api() {
        return api;
    }

    Optional<OidcTenantConfig> console() {
        return console;
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> blocking) {
        return Uni.createFrom().item(request.<OidcTenantConfig>get(CHOSEN));
    }

    /** Only a JWT will do, since the audience of an introspected token is not checked. */
    private static OidcTenantConfigBuilder tenant(
            io.quarkus.oidc.runtime.OidcTenantConfig given,
            String id,
            ApplicationType type,
            List<String> moreAudiences) {
        // By default quarkus-oidc looks at Keycloak's roles only when a token has no groups.
        List<String> rolePaths = given.roles().roleClaimPath().isPresent()
                ? List.of()
                : Stream.concat(
                                Stream.of("groups", "realm_access/roles"),
                                given.clientId().map(client -> "resource_access/\"" + client + "\"/roles").stream())
                        .toList();
        return OidcTenantConfig.builder(given)
                .roles()
                .roleClaimPath(rolePaths)
                .end()
                .tenantId(id)
                .enableTenant()
                .applicationType(type)
                .token()
                .audience(moreAudiences)
                .allowJwtIntrospection(false)
                .allowOpaqueTokenIntrospection(false)
                .end();
    }
}
