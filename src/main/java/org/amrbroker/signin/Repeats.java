package org.amrbroker.signin;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.amrbroker.signin.page.InvalidLinkPage;
import org.amrbroker.signin.pending.RecentAnswers;
import org.amrbroker.web.Browsers;

/** Takes a pending sign-in for a request. If another request has it or has used it, this one gets that one's answer. */
@Singleton
final class Repeats {
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Longer than the calls of a hop may take. */
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final RecentAnswers answers;
    private final InvalidLinkPage invalidLink;

    Repeats(RecentAnswers answers, InvalidLinkPage invalidLink) {
        this.answers = answers;
        this.invalidLink = invalidLink;
    }

    /** {@code attempt} is empty if it cannot take the sign-in. No thread waits between attempts. */
    Uni<Response> answer(
            UUID txn, String request, Browsers.Browser browser, Supplier<Optional<Uni<Response>>> attempt) {
        return answer(txn, request, browser, attempt, Instant.now().plus(PATIENCE));
    }

    private Uni<Response> answer(
            UUID txn,
            String request,
            Browsers.Browser browser,
            Supplier<Optional<Uni<Response>>> attempt,
            Instant deadline) {
        return attempt.get().orElseGet(() -> {
            RecentAnswers.Found found = answers.find(txn, request, browser);
            if (found instanceof RecentAnswers.Answered answered) {
                return Uni.createFrom().item(answered.answer());
            }
            if (found instanceof RecentAnswers.UnderWay
                    && Instant.now().isBefore(deadline)
                    && !browser.request().response().closed()) {
                return Uni.createFrom()
                        .voidItem()
                        .onItem()
                        .delayIt()
                        .by(PAUSE)
                        .chain(() -> answer(txn, request, browser, attempt, deadline));
            }
            // The other request may have put the sign-in back just now.
            return attempt.get().orElseThrow(() -> invalidLink.of(txn, browser));
        });
    }
}
