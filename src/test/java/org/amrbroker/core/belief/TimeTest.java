package org.amrbroker.core.belief;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.amrbroker.core.Samples;
import org.amrbroker.core.Table;
import org.amrbroker.core.context.Moment;

class TimeTest {
    @Table("""
                                 | auth_time: #-28800      | -28800 | false
                                 | auth_time: @-60         | -60    | false
                                 | auth_time: #+30         | 0      | false
                                 |                         | -1     | true
                                 | auth_time: #+31         | -1     | true
                                 | auth_time: 1e999        | -1     | true
                                 | auth_time: -5           | -1     | true
                                 | iat: 177277266401       | 0      | true
            assume_fresh: true   |                         | -1     | false
            assume_fresh: true   | auth_time: #-60         | -60    | false
            assume_fresh: true   | auth_time: 'a while'    | -1     | true
            assume_fresh: true   | auth_time: #+3600       | -1     | true
            """)
    void aWordHasAuthTimeOrElseAnEstimate(String settings, String token, long offset, boolean estimated) {
        Reading reading = Reading.of("pwd", settings, "amr: ['pwd']" + (token.isEmpty() ? "" : ", " + token));

        assertThat(reading.only().when()).isEqualTo(reading.hop().when()).isEqualTo(moment(offset, estimated));
        assertThat(reading.only().metadata("time_estimated").asBoolean()).isEqualTo(estimated);
    }

    @Table("""
            time: @-90                        | #-60 | -90 | false
                                              | #-60 | -60 | false
                                              | null | -1  | true
            time: @-90, time_estimated: true  | #-60 | -90 | true
            time: @-90, time_estimated: 'yes' | #-60 | -90 | true
            time: @-90, time_estimated: false | null | -90 | false
            time_estimated: false             | null | -1  | true
            """)
    void anEntrysOwnTimeAndFlagAreKept(String metadata, String authTime, long offset, boolean estimated) {
        String token = "auth_time: %s, amr_details: [{amr_identifier: 'pwd', amr_metadata: {%s}}]";

        assertThat(Reading.of("pwd", "", token.formatted(authTime, metadata))
                        .only()
                        .when())
                .isEqualTo(moment(offset, estimated));
    }

    @Table("""
            2026-03-01T08:30:00-03:00     | 2026-03-01T11:30:00Z
            2026-03-01t11:30:00z          | 2026-03-01T11:30:00Z
            2026-03-01T11:30:00.250+00:00 | 2026-03-01T11:30:00.250Z
            """)
    void timeIsWrittenInRfc3339AndUtc(String reported, String written) {
        ObjectNode entry = Samples.members("amr_identifier: 'pwd'");
        entry.putObject("amr_metadata").put("time", reported);

        assertThat(Reading.of("pwd", "", "amr_details: [" + entry + "]")
                        .only()
                        .metadata("time")
                        .asText())
                .isEqualTo(written);
    }

    @Table("""
            null  | -20
            #-500 | -500
            """)
    void aHopWithoutAuthTimeHasTheTimeOfItsNewestEntry(String authTime, long offset) {
        Reading reading = Reading.of("pwd otp", "", """
                auth_time: %s, amr_details: [
                  {amr_identifier: 'otp', amr_metadata: {time: @-20}},
                  {amr_identifier: 'pwd', amr_metadata: {time: @-90}},
                  {amr_identifier: 'hwk', amr_metadata: {time: @-2}}]""".formatted(authTime));

        assertThat(reading.hop().when()).isEqualTo(moment(offset, false));
    }

    private static Moment moment(long offset, boolean estimated) {
        return new Moment(Samples.NOW.plusSeconds(offset), estimated);
    }
}
