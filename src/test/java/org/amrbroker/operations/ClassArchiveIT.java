package org.amrbroker.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.amrbroker.harness.Ask;
import org.amrbroker.harness.Broker;
import org.amrbroker.harness.ClassArchive;
import org.amrbroker.harness.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveIT {
    @TempDir
    Path folder;

    @Test
    void aBrokerLoadsItsClassesFromTheArchiveAndSignsIn() {
        assumeTrue(Broker.jar().isPresent());
        String useArchive = ClassArchive.write(Broker.jar().orElseThrow().toString(), folder);
        Path loaded = folder.resolve("loaded.log");

        try (Broker broker = new Broker().flags(useArchive, "-Xlog:class+load:file=" + loaded + "::filecount=0");
                World world = new World(broker.start())) {
            assertThat(world.client(world.identity("pwd"))
                            .signIn(Ask.DETAILS)
                            .tokens()
                            .methods())
                    .containsExactly("pwd");
        }
        assertThat(loaded).content().contains("org.hibernate.internal.SessionFactoryImpl source: shared objects file");
    }

    @Test
    void aWrongJarIsNamedAndLeavesNoArchive() {
        assertThatThrownBy(() -> ClassArchive.write("missing.jar", folder))
                .hasMessageContaining("No class archive was written")
                .hasMessageContaining("jarfile missing.jar");
        assertThat(folder).isEmptyDirectory();
    }
}
