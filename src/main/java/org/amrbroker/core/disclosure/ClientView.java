package org.amrbroker.core.disclosure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.UnaryOperator;
import org.amrbroker.core.context.Dialect;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.context.Location;
import org.amrbroker.core.context.Profiles;
import org.amrbroker.core.json.Json;
import org.amrbroker.core.requirement.Condition;
import org.amrbroker.core.requirement.Fact;
import org.amrbroker.core.trust.Client;
import org.amrbroker.core.trust.PublishedValues;
import org.amrbroker.core.trust.Rules;

/**
 * An execution as one client could ever see it. The client's constraints are judged on this too, so that asking
 * reveals no more than being told.
 *
 * @param pseudonym gives a name for a value that is stable for this client and differs for any other
 */
public record ClientView(
        Client.Release release, Dialect dialect, PublishedValues published, UnaryOperator<String> pseudonym) {

    public ClientView(Client client, Rules rules, UnaryOperator<String> pseudonym) {
        this(client.release(), client.policy().dialect(), rules.publishedValues(), pseudonym);
    }

    public Execution of(Execution execution) {
        return execution.with(location(execution.location()), properties(execution));
    }

    public Fact of(Fact fact) {
        return new Fact(of(fact.execution()), fact.asOf(), fact.levels());
    }

    /** Whether the client could be told what a condition is about. */
    public boolean shows(Condition condition) {
        return condition.isAboutLocation()
                ? showsLocation()
                : condition.part() != Condition.Part.PROPERTY || showsProperty(condition.name());
    }

    public boolean showsProperty(String name) {
        return release.identifying() || !Profiles.isIdentifying(name);
    }

    public boolean showsLocation() {
        return release.location() != Client.Precision.NONE;
    }

    private ObjectNode location(ObjectNode reported) {
        return switch (release.location()) {
            case NONE -> Json.object();
            case COARSE -> Location.coarse(reported);
            case PRECISE -> reported;
        };
    }

    private ObjectNode properties(Execution execution) {
        ObjectNode shown = Json.object();
        execution.properties().forEachEntry((name, value) -> {
            if (Profiles.isKeyId(name)) {
                shown.put(name, pseudonym.apply(execution.iss() + " " + value));
            } else if (showsProperty(name) && published.allow(name, value)) {
                shown.set(name, value);
            }
        });
        return dialect.allowsIncompleteDetails() || Profiles.isComplete(execution.method(), shown)
                ? shown
                : Json.object();
    }
}
