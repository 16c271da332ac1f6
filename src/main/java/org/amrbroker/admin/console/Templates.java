package org.amrbroker.admin.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.amrbroker.account.Sessions;
import org.amrbroker.admin.api.Explanations;
import org.amrbroker.admin.api.Warnings;
import org.amrbroker.audit.AdminChanges;
import org.amrbroker.audit.RefusalLog;
import org.amrbroker.audit.StoredSignIn;
import org.amrbroker.incident.Counts;
import org.amrbroker.incident.Incident;
import org.amrbroker.upstream.Findings;
import org.amrbroker.upstream.SamlCertificates;
import org.jspecify.annotations.Nullable;

/** The files under {@code templates/console}. The build checks every expression in them against these types. */
@CheckedTemplate(basePath = "console")
final class Templates {
    private Templates() {}

    static native TemplateInstance frame(Visit visit, Section section, String title, String content);

    static native TemplateInstance entrance(boolean byToken, boolean byProvider, @Nullable String problem);

    static native TemplateInstance overview(
            boolean daily, boolean hasIssuers, List<Warnings.Warning> warnings, List<Chart> charts, SignInList signIns);

    static native TemplateInstance resend(
            @Nullable Visit visit, String route, List<Fact> fields, boolean byToken, boolean byProvider);

    static native TemplateInstance signIns(
            Form form,
            List<String> outcomes,
            List<PeoplePages.Person> candidates,
            SignInList signIns,
            @Nullable String older,
            String export);

    static native TemplateInstance refusals(List<RefusalLog.Entry> refusals);

    static native TemplateInstance signIn(
            StoredSignIn signIn, @Nullable String person, List<Fact> asked, List<Fact> told);

    static native TemplateInstance people(Form form, List<PeoplePages.Person> found);

    static native TemplateInstance person(
            Visit visit,
            PeoplePages.Person person,
            List<Sessions.Summary> sessions,
            List<String> issuers,
            SignInList signIns,
            Form form);

    static native TemplateInstance changes(Form form, List<AdminChanges.Entry> changes, @Nullable String older);

    static native TemplateInstance rules(Visit visit, RuleList list, @Nullable String more);

    static native TemplateInstance rule(
            Visit visit, RuleForm rule, Form form, String nonce, String remark, List<MemberHelp> help);

    static native TemplateInstance secret(String secret);

    static native TemplateInstance warning(String text);

    static native TemplateInstance impact(ImpactTable impact);

    static native TemplateInstance conflict(String stored, String etag);

    static native TemplateInstance deletion(Visit visit, String issuer, String etag, Dependants dependants);

    static native TemplateInstance incidents(
            Visit visit, String issuer, List<Incident> incidents, Form form, @Nullable Counts dryRun);

    static native TemplateInstance saml(Visit visit, List<SamlCertificates.Published> certificates, boolean underWay);

    static native TemplateInstance presets(List<Preset> presets);

    static native TemplateInstance newIssuer(Visit visit, Preset preset, List<String> methods, Form form);

    static native TemplateInstance check(String redirectUri, Findings findings);

    static native TemplateInstance explain(
            Visit visit, List<Fact> clients, Form form, Explanations.@Nullable Answer answer);
}
