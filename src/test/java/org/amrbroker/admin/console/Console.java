package org.amrbroker.admin.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.Json;

/** One tab of the console. */
record Console(Page page, Broker broker) {
    Console enter() {
        page.fill("#token", broker.admin().token());
        return press("Enter with the token");
    }

    Console open(String path) {
        page.navigate(broker.url() + "/admin" + path);
        return this;
    }

    Console press(String label) {
        page.click("main :is(a, button, summary):text-is('" + label + "')");
        page.waitForLoadState();
        return this;
    }

    Console type(String field, String text) {
        page.fill("[name=" + field + "]", text);
        return this;
    }

    /** Changes some of the members in the editor. */
    Console edit(String changes) {
        return type("members", Json.patch(members(), Json.json(changes)).toString());
    }

    ObjectNode members() {
        return Json.object(page.inputValue("[name=members]"));
    }

    String text() {
        return page.innerText("main");
    }

    Console anotherTab() {
        return new Console(page.context().newPage(), broker);
    }
}
