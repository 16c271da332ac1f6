package org.amrbroker.signin.page;

import jakarta.inject.Singleton;
import java.util.UUID;
import org.amrbroker.database.Database;
import org.amrbroker.database.Sql;
import org.amrbroker.registry.Registry;
import org.amrbroker.web.Browsers;
import org.amrbroker.web.Notice;
import org.amrbroker.web.PageError;

/** The page for a callback or a link that leads nowhere: used already, too old, or opened in another browser. */
@Singleton
public final class InvalidLinkPage {
    private static final Notice UNKNOWN = Notice.of("sign-in.unknown");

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
                                ? Notice.of("sign-in.moved-on").linking("sign-in.continue", pages.urlOf(txn))
                                : Notice.of(row.flag("pending") ? "sign-in.elsewhere" : "sign-in.ended")
                                        .leadingBackTo(registry.rules().client(row.text("client_id"))))
                .orElse(UNKNOWN));
    }
}
