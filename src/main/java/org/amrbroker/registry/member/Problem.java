package org.amrbroker.registry.member;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** What is wrong with one member, such as {@code methods.pwd.assurance_level}. It never quotes a secret. */
public record Problem(String member, String problem) {
    @Override
    public String toString() {
        return member.isEmpty() ? problem : member + " " + problem;
    }

    /** At most this many are named at once. */
    public static final int MAX_LISTED = 100;

    private static final int MAX_SUMMARY_LENGTH = 4000;

    /** As one short text. */
    public static String summary(List<?> problems) {
        String all = problems.stream().map(String::valueOf).collect(joining("; "));
        return all.length() <= MAX_SUMMARY_LENGTH ? all : all.substring(0, MAX_SUMMARY_LENGTH) + "...";
    }
}
