package org.amrbroker.harness;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;

/** Runs {@code deploy/archive-classes} with this JDK. */
public final class ClassArchive {
    private ClassArchive() {}

    /** Writes an archive of the jar into the folder, and gives the JVM flag that uses it. */
    public static String write(String jar, Path folder) {
        Path archive = folder.resolve("classes.jsa");
        String path = Path.of(Program.ofJdk("java")).getParent() + File.pathSeparator + System.getenv("PATH");
        Program.run(Map.of("PATH", path), "deploy/archive-classes", jar, archive.toString());
        return "-XX:SharedArchiveFile=" + archive;
    }
}
