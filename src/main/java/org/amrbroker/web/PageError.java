package org.amrbroker.web;

import jakarta.ws.rs.core.Response;

/** An error that is shown to the person, since there is no client that it can safely be sent to. */
public final class PageError extends Refusal {
    private final transient Notice notice;

    public PageError(Notice notice) {
        super(notice.key());
        this.notice = notice;
    }

    @Override
    public Response toResponse() {
        return notice.toPage(400);
    }
}
