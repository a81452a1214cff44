package org.exitwave.scenarios.folder;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Which Exitwave this is. */
public final class Build {
    private Build() {}

    public static String version() {
        return Objects.requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The version with a checksum of Exitwave's own classes, since builds of one version can differ. */
    public static String identity() {
        try (ZipFile jar = new ZipFile(new File(
                Build.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
            long sum = jar.stream()
                    .filter(entry -> entry.getName().matches("org/exitwave/.*\\.class"))
                    .mapToLong(ZipEntry::getCrc)
                    .sum();
            return version() + "+" + Integer.toHexString((int) sum);
        } catch (IOException | URISyntaxException | IllegalArgumentException notAJar) {
            return version();
        }
    }
}
