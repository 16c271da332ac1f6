package org.amrbroker.admin.console;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.amrbroker.admin.api.AdminProblem;
import org.amrbroker.keys.Base64Text;
import org.amrbroker.keys.Labels;
import org.amrbroker.keys.Sealer;
import org.amrbroker.web.Parameters;

/** Keeps a secret that was typed into a form that is shown again. The page holds it only sealed. */
@Singleton
final class TypedSecrets {
    private static final String TYPED = "client_secret";
    private static final String KEPT = "kept_secret";

    private final Sealer sealer;

    TypedSecrets(Sealer sealer) {
        this.sealer = sealer;
    }

    Parameters hiddenIn(Parameters form) {
        return form.find(TYPED)
                .map(secret ->
                        form.with(TYPED, null).with(KEPT, Base64Text.of(sealer.seal(Labels.TYPED_SECRET, secret))))
                .orElse(form);
    }

    Optional<String> in(Parameters form) {
        try {
            return form.find(KEPT)
                    .flatMap(Base64Text::read)
                    .map(kept -> sealer.open(Labels.TYPED_SECRET, kept, String.class));
        } catch (IllegalStateException notOurs) {
            throw AdminProblem.badRequest(TYPED, "must be typed again");
        }
    }
}
