package org.amrbroker.signin.page;

import jakarta.inject.Singleton;
import java.net.URI;
import java.util.UUID;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;
import org.amrbroker.web.Urls;

/** The page for a callback or a link that leads nowhere: used already, too old, or opened in another browser. */
@Singleton
public final class InvalidLinkPage {
    private static final Notice UNKNOWN = Notice.of(
            "This sign-in cannot go on",
            "The link is incomplete or too old. Go back to the application and sign in again.");
    private static final Notice ENDED = Notice.of(
            "This sign-in has ended",
            "A step of a sign-in works only once. Go back to the application to carry on there.");
    private static final Notice ELSEWHERE = Notice.of(
            "This sign-in began in another browser",
            "Go back to the application and sign in again, in one browser from start to end, with cookies allowed.");
    private static final Notice MOVED_ON =
            Notice.of("This step is over", "A step of a sign-in works only once, but your sign-in is still open.");

    private final Database database;
    private final Registry registry;
    private final SignInPages pages;

    InvalidLinkPage(Database database, Registry registry, SignInPages pages) {
        this.database = database;
        this.registry = registry;
        this.pages = pages;
    }

    public static PageError unknown() {
        return new PageError(UNKNOWN);
    }

    public PageError of(UUID txn, Browsers.Browser browser) {
        Sql lookup = Sql.of("""
                SELECT client_id, true AS pending, browser = ANY (?) AS here FROM pending_sign_ins WHERE txn = ?
                UNION ALL SELECT client_id, false, false FROM sign_ins WHERE txn = ?""", browser.ids(), txn, txn);
        return new PageError(database.first(
                        lookup,
                        row -> row.flag("here")
                                ? MOVED_ON.linking("Continue signing in", pages.urlOf(txn))
                                : withWayBack(row.flag("pending") ? ELSEWHERE : ENDED, row.text("client_id")))
                .orElse(UNKNOWN));
    }

    private Notice withWayBack(Notice notice, String clientId) {
        return registry.rules().client(clientId).stream()
                .flatMap(client -> client.addresses().redirectUris().stream()
                        .filter(Urls::isSecure)
                        .map(uri -> notice.linking(
                                "Back to " + client.name(),
                                URI.create(uri).resolve("/").toString())))
                .findFirst()
                .orElse(notice);
    }
}
