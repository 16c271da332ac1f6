package org.amrbroker.core.context;

/** An issuer that could have met a need of a sign-in, and why no hop there was planned. */
public record Skipped(String issuer, String why) {}
