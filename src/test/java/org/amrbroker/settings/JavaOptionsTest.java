package org.amrbroker.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JavaOptionsTest {
    @Test
    void flagsAreSplitAtSpacesOutsideQuotes() {
        assertThat(JavaOptions.flagsIn(" -Xmx1g  -Da=\"b c\"\t-Dd='e|$1'"))
                .containsExactly("-Xmx1g", "-Da=b c", "-Dd=e|$1");
    }
}
