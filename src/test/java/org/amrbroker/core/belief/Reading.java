package org.amrbroker.core.belief;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.amrbroker.core.Samples;
import org.amrbroker.core.context.Dropped;
import org.amrbroker.core.context.Execution;
import org.amrbroker.core.trust.Issuer;

/** What is believed of one token, and what is dropped. */
record Reading(Hop hop, List<Dropped> dropped) {
    static Reading of(String methods, String settings, String token) {
        ObjectNode claims = Samples.members("sub: 'ada', iat: #-1").setAll(Samples.members(token));
        DroppedList dropped = new DroppedList();
        Issuer issuer = Samples.issuer("gov " + methods, settings);
        Hop hop = Belief.of(issuer, Samples.ada(issuer), claims, Samples.NOW, dropped);
        return new Reading(hop, dropped.toList());
    }

    String methods() {
        return hop.executions().stream().map(Execution::method).collect(joining(" "));
    }

    Execution only() {
        assertThat(hop.executions()).hasSize(1);
        return hop.executions().get(0);
    }

    String whatWasDropped() {
        return dropped.stream().map(Dropped::what).collect(joining(", "));
    }
}
