package org.amrbroker.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.amrbroker.harness.Admin;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.ClassArchive;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Loopback;
import org.amrbroker.harness.Program;

/** The packaged broker with the shipped JVM flags. Each client may use every issuer, and people spread over both. */
final class BrokerSide extends Side {
    static final String NAME = "AMR Broker";

    private static final String DETAILS = Http.encode(Ask.DETAILS.parameters());
    private static final String KEY = Http.encode(Ask.essential("hwk").parameters());

    private final Program program = new Program();
    private final int port = Loopback.freePort();
    private final Admin admin =
            new Admin("http://" + Loopback.HOST + ":" + port, UUID.randomUUID().toString());
    private final List<String> command = new ArrayList<>();
    private final Application application;
    private final int parties;

    /** Starts with {@code parties} identity issuers, as many clients, and one factor issuer. */
    BrokerSide(Options options, int parties, Map<String, String> settings) {
        super(options.number("people"));
        this.parties = parties;
        if (options.text("executable").isEmpty()) {
            command.addAll(List.of(Program.ofJdk("java"), "@" + options.text("flags")));
            command.addAll(options.list("jvm", " "));
            command.addAll(List.of("-jar", options.text("jar")));
        } else {
            command.add(options.text("executable"));
            command.addAll(options.list("jvm", " "));
        }
        program.env(database.env())
                .env(Map.of(
                        "BROKER_ISSUER", admin.url(),
                        "BROKER_ADMIN_TOKEN", admin.token(),
                        "BROKER_MASTER_KEY", Broker.newMasterKey(),
                        "QUARKUS_HTTP_HOST", Loopback.HOST,
                        "QUARKUS_HTTP_PORT", String.valueOf(port),
                        "QUARKUS_MANAGEMENT_HOST", Loopback.HOST,
                        "QUARKUS_MANAGEMENT_PORT", String.valueOf(Loopback.freePort())))
                .env(settings);
        Load.progress("starting " + NAME);
        if (options.isOn("archive")) {
            command.add(1, ClassArchive.write(options.text("jar"), program.folder()));
        }
        start();
        register();
        if (options.values().getOrDefault("journeys", "").contains(Journey.MACHINE.label())) {
            admin.put(
                    "/clients/machine",
                    "{client_secret: '%s', grant_types: ['client_credentials'], access_token_format: 'jwt'}"
                            .formatted(Application.SECRET));
        }
        application = new Application(admin.url(), issuers);
    }

    @Override
    String name() {
        return NAME;
    }

    @Override
    Program program() {
        return program;
    }

    @Override
    void start() {
        program.launch(command).awaitAnswer(admin.url() + "/.well-known/openid-configuration");
    }

    @Override
    JsonNode ask(Visitor visitor, Journey journey) {
        int party = visitor.person() % parties;
        boolean withKey = journey == Journey.TWO_HOPS;
        JsonNode claims = application.signIn(
                visitor, journey, "client-" + party, "idp_hint=issuer-" + party + "&" + (withKey ? KEY : DETAILS));
        List<String> methods = claims.path("amr_details")
                .valueStream()
                .map(entry -> entry.path("amr_identifier").asText())
                .sorted()
                .toList();
        Application.check(
                methods.equals(withKey ? List.of("hwk", "otp", "pwd") : List.of("otp", "pwd")), "amr_details");
        return claims;
    }

    @Override
    JsonNode machineToken() {
        return application.machineToken("machine");
    }

    Admin admin() {
        return admin;
    }

    void restartAs(String jar) {
        program.stop();
        command.set(command.size() - 1, jar);
        start();
    }

    private void register() {

        trust(Issuers.FACTOR, "methods: {hwk: {}}, role: 'factor', link_by: {claim: 'email', account_claim: 'email'}");
        for (int i = 0; i < parties; i++) {
            trust("issuer-" + i, "methods: {pwd: {}, otp: {}}");
            admin.put(
                    "/clients/client-" + i,
                    "{client_secret: '%s', redirect_uris: ['%s']}"
                            .formatted(Application.SECRET, Application.REDIRECT_URI));
        }
    }

    private void trust(String id, String members) {
        admin.put(
                "/issuers/" + id,
                "{name: '%s', issuer: '%s', client_id: 'broker', client_secret: '%s', scope: 'openid email', %s}"
                        .formatted(id, issuers.iss(id), Application.SECRET, members));
    }
}
