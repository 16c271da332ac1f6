package org.amrbroker.admin.console;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.amrbroker.account.AccountSearch;
import org.amrbroker.audit.StoredSignIn;

/** Sign-ins, with what to call their people. */
public record SignInList(List<StoredSignIn> items, Map<UUID, String> names) {
    static SignInList of(List<StoredSignIn> items, AccountSearch accounts) {
        return new SignInList(
                items,
                accounts.names(items.stream()
                        .flatMap(signIn -> Stream.ofNullable(signIn.account()))
                        .toList()));
    }

    public String nameOf(UUID account) {
        return names.getOrDefault(account, "erased");
    }
}
