package org.amrbroker.registry.body;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.amrbroker.core.context.Draft;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Blanks;
import org.amrbroker.core.requirement.ExpressionParser;
import org.amrbroker.core.requirement.MalformedRequest;
import org.amrbroker.core.requirement.Need;
import org.amrbroker.core.requirement.Place;
import org.amrbroker.core.requirement.Tree;
import org.amrbroker.registry.member.Member;
import org.amrbroker.registry.member.Members;
import org.amrbroker.registry.member.Type;

/** The {@code require} of a client or an ACR class: an expression that is judged strictly. */
public final class RequireBody {
    public static final String REFERENCE = "#/components/schemas/Expression";

    static final Type<JsonNode> TYPE =
            Type.json(Json.object().put("$ref", REFERENCE), JsonNode::isObject, "a JSON object");

    private RequireBody() {}

    /** A stored rule with a blank opens, and is never met. An absent one always holds. */
    static Tree<Need> read(Member<JsonNode> member, Members body, Known known, boolean mustNameSomething) {
        JsonNode json = member.find(body).orElse(null);
        if (json == null) {
            return Tree.nothing();
        }
        Place place = body.placeOf(member.name());
        List<MalformedRequest> blanks = new ArrayList<>();
        Blanks.in(json, place).forEach(blank -> blanks.add(blank.refuse("is null or empty, so anything would pass")));
        try {
            Tree<Need> rule = blanks.isEmpty() ? ExpressionParser.rule(json, place, known.isProperty()) : Tree.never();
            boolean hasChoice = !json.findValues(Draft.ONE_OF).isEmpty();
            if ((mustNameSomething || hasChoice) && Blanks.namesNothing(rule)) {
                blanks.add(place.refuse("can be met without any named method or constraint, so anything would pass"));
            }
            if (!known.stored()) {
                blanks.forEach(body::refuse);
            }
            return blanks.isEmpty() ? rule : Tree.never();
        } catch (MalformedRequest malformed) {
            body.refuse(malformed);
            return Tree.never();
        }
    }
}
