package org.amrbroker.admin.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.amrbroker.registry.Kind;
import org.amrbroker.registry.RuleSchemas;
import org.amrbroker.registry.body.Shipped;
import org.amrbroker.web.Replies;
import org.amrbroker.web.Site;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** The description of this API, with the broker's own address and the members of its rules filled in. */
@Path("/admin/v1/openapi")
public final class OpenApiResource {
    private final ObjectNode document;

    OpenApiResource(ObjectMapper mapper, Site site, RuleSchemas rules) {
        document = mapper.valueToTree(
                new Yaml(new SafeConstructor(new LoaderOptions())).load(Shipped.text("META-INF/openapi.yaml")));
        ObjectNode schemas = document.withObjectProperty("components").withObjectProperty("schemas");
        schemas.set("Issuer", rules.of(Kind.ISSUERS));
        schemas.set("Client", rules.of(Kind.CLIENTS));
        schemas.set("TrustFramework", rules.of(Kind.TRUST_FRAMEWORKS));
        schemas.set("AcrClass", rules.of(Kind.ACR_CLASSES));
        document.putArray("servers").addObject().put("url", site.url(""));
    }

    @GET
    public Response get() {
        return Replies.json(200, document).build();
    }
}
