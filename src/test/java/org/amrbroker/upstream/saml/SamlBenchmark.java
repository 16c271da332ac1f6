package org.amrbroker.upstream.saml;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.amrbroker.harness.Answer;
import org.amrbroker.harness.AnyIssuer;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Client;
import org.amrbroker.harness.Http;
import org.amrbroker.harness.Json;
import org.amrbroker.harness.SamlProvider;
import org.amrbroker.harness.SamlXml;
import org.amrbroker.harness.SignIn;
import org.amrbroker.harness.Together;
import org.amrbroker.harness.Upstream;
import org.amrbroker.harness.World;
import org.amrbroker.harness.XmlKey;

/** The broker's CPU time for a SAML sign-in beside an OpenID one, and the time to load and search an aggregate. */
public final class SamlBenchmark {
    private static final int ROUND = 1000;
    private static final int ROUNDS = 6;
    private static final int ENTITIES = 10_000;

    private SamlBenchmark() {}

    public static void main(String[] arguments) {
        try (Broker broker =
                new Broker().flags("-Xmx256m", "-XX:TieredStopAtLevel=4").start()) {
            World world = new World(broker);
            compare(world);
            aggregate(world);
        } catch (RuntimeException | AssertionError failure) {
            // The mock issuers' threads would keep the process alive.
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    /** The last rounds count, since the first warm the broker up. */
    private static void compare(World world) {
        Upstream openId = world.identity("pwd").configure("{userinfo: false}");
        Map<String, Client> clients = new TreeMap<>(Map.of(
                "OpenID", world.client(openId),
                "SAML", world.client(world.issuer(new SamlProvider(world, XmlKey.USUAL).members())),
                "SAML, encrypted",
                        world.client(world.issuer(new SamlProvider(world, XmlKey.USUAL)
                                .protects("assertion", "gcm")
                                .members()))));
        ProcessHandle process = ProcessHandle.of(world.broker().pid()).orElseThrow();
        for (int round = 1; round <= ROUNDS; round++) {
            for (var entry : clients.entrySet()) {
                Duration before = process.info().totalCpuDuration().orElseThrow();
                Together.map(
                        List.of(ROUND / 2, ROUND / 2),
                        count -> Stream.generate(() -> entry.getValue()
                                        .signIn(Ask.DETAILS)
                                        .redeem()
                                        .expect(200)
                                        .status())
                                .limit(count)
                                .toList());
                System.out.printf(
                        "round %d, %s: %.2f ms%n",
                        round,
                        entry.getKey(),
                        process.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before)
                                        .toNanos()
                                / 1e6
                                / ROUND);
            }
        }
    }

    private static void aggregate(World world) {
        String padding =
                "<md:ContactPerson><md:Company>An organisation that runs a provider</md:Company></md:ContactPerson>"
                        .repeat(85);
        String xml = XmlKey.USUAL.sign(SamlXml.aggregate(
                Instant.now().plusSeconds(86_400),
                IntStream.range(0, ENTITIES)
                        .mapToObj(number -> SamlXml.entity("uni-" + number, "https://idp.example/sso", XmlKey.USUAL)
                                .replace("</md:EntityDescriptor>", padding + "</md:EntityDescriptor>"))
                        .collect(joining())));
        String url = world.server()
                        .on("all", call -> Answer.of(200, "text/xml", xml))
                        .url() + "/all";
        AnyIssuer federation =
                world.issuer("{kind: 'saml_federation', enabled: false, metadata_url: '%s', metadata_certificate: %s}"
                        .formatted(url, Json.tree(XmlKey.USUAL.pem())));
        long start = System.nanoTime();
        federation.configure("{enabled: true}");
        Client client = world.client(federation);
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> !client.signIn(Ask.NOTHING).isBack());
        System.out.printf("%d MB loaded in %.1f s%n", xml.length() / 1_000_000, (System.nanoTime() - start) / 1e9);

        SignIn signIn = client.signIn(Ask.NOTHING);
        String action = signIn.page().html().expectFirst("form").attr("action");
        long[] micros = IntStream.range(0, 21)
                .mapToLong(number -> {
                    long begun = System.nanoTime();
                    signIn.tab()
                            .goTo(Http.withQuery(
                                    action,
                                    Map.of("issuer", federation.id(), "q", "uni-" + (9000 + number) + ".example")))
                            .follow()
                            .page()
                            .expect(200);
                    return (System.nanoTime() - begun) / 1000;
                })
                .sorted()
                .toArray();
        System.out.printf("search: median %.1f ms, slowest %.1f ms%n", micros[10] / 1e3, micros[20] / 1e3);
    }
}
