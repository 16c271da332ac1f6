package org.amrbroker;

import io.quarkus.runtime.annotations.RegisterForReflection;

/**
 * The types that a native image must keep open to reflection: those that Jackson seals, and those that templates show.
 * Its resources and run-time initialisation are in application.properties.
 */
@RegisterForReflection(
        classNames = {
            "io.vertx.core.impl.AddressResolver",
            "org.amrbroker.account.SessionHops",
            "org.amrbroker.account.UpstreamSession",
            "org.amrbroker.admin.access.Operator",
            "org.amrbroker.admin.access.Operator$Role",
            "org.amrbroker.admin.api.Warnings$Warning",
            "org.amrbroker.admin.console.Chart",
            "org.amrbroker.admin.console.Chart$Block",
            "org.amrbroker.admin.console.Chart$Label",
            "org.amrbroker.admin.console.Chart$Level",
            "org.amrbroker.admin.console.Chart$Series",
            "org.amrbroker.admin.console.Fact",
            "org.amrbroker.admin.console.Form",
            "org.amrbroker.admin.console.MemberHelp",
            "org.amrbroker.admin.console.Preset",
            "org.amrbroker.admin.console.RuleForm",
            "org.amrbroker.admin.console.RuleList",
            "org.amrbroker.admin.console.RuleList$Line",
            "org.amrbroker.admin.console.Section",
            "org.amrbroker.admin.console.Visit",
            "org.amrbroker.audit.AdminChanges$Entry",
            "org.amrbroker.audit.SignInRecord$Reused",
            "org.amrbroker.audit.StoredHop",
            "org.amrbroker.audit.StoredSignIn",
            "org.amrbroker.core.assurance.VerifiedSet",
            "org.amrbroker.core.belief.Counted",
            "org.amrbroker.core.belief.Hop",
            "org.amrbroker.core.belief.Hop$Basis",
            "org.amrbroker.core.belief.Hop$Verified",
            "org.amrbroker.core.context.Assurance",
            "org.amrbroker.core.context.Dropped",
            "org.amrbroker.core.context.Execution",
            "org.amrbroker.core.context.Moment",
            "org.amrbroker.core.context.Skipped",
            "org.amrbroker.core.person.Account$Subject",
            "org.amrbroker.core.planner.Planner$Explanation",
            "org.amrbroker.grant.Grant$Binding",
            "org.amrbroker.grant.Grant$Claims",
            "org.amrbroker.grant.Grant$Snapshot",
            "org.amrbroker.provider.authorize.PushedRequests$Stored",
            "org.amrbroker.provider.endsession.IssuerLogouts$Pending",
            "org.amrbroker.provider.endsession.IssuerLogouts$Stop",
            "org.amrbroker.signin.page.ConsentRequest",
            "org.amrbroker.signin.page.ConsentRequest$Group",
            "org.amrbroker.signin.page.ConsentRequest$Item",
            "org.amrbroker.signin.page.SignInPages$Choice",
            "org.amrbroker.signin.pending.PendingSignIns$Stored",
            "org.amrbroker.signin.pending.SignIn$OpenHop",
            "org.amrbroker.signin.pending.SignIn$State",
            "org.amrbroker.upstream.Findings",
            "org.amrbroker.web.Notice",
            "org.amrbroker.web.Notice$Link",
            "org.amrbroker.web.Parameters",
        })
final class NativeImage {
    private NativeImage() {}
}
