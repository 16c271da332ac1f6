package org.amrbroker.registry;

import java.util.List;
import java.util.Map;
import org.amrbroker.core.trust.Rules;
import org.amrbroker.registry.member.Problem;

/**
 * What some edits did, or would do. Stored edits are also a CDI event, fired inside their transaction.
 *
 * @param unreadable the stored rules that have no effect afterwards
 */
public record Edited(Rules before, Rules after, List<Change> changes, Map<RuleName, List<Problem>> unreadable) {}
