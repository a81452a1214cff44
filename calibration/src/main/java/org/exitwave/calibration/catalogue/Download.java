package org.exitwave.calibration.catalogue;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.exitwave.calibration.tables.UserFile;
import org.exitwave.sim.input.BadInputException;

/** Fetches a published file. Nothing reaches the cache until the whole of it has the right checksum. */
final class Download {
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int MOST_BYTES = 100 << 20;

    private Download() {}

    static void fetch(Published published, Path target) {
        List<String> failures = new ArrayList<>();
        for (URI address : published.addresses()) {
            try {
                byte[] bytes = get(address);
                if (UserFile.sha256(bytes).equals(published.sha256())) {
                    store(bytes, target);
                    return;
                }
                failures.add(address.getHost() + " sent a file with the wrong checksum");
            } catch (IOException e) {
                failures.add(address.getHost() + ": " + e.getMessage());
            }
        }
        throw new BadInputException(published.name() + " could not be downloaded (" + String.join("; ", failures)
                + "). " + DataFinder.howToGet(published));
    }

    private static byte[] get(URI address) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("User-Agent", "exitwave");
        try {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException("HTTP " + connection.getResponseCode());
            }
            byte[] bytes = connection.getInputStream().readNBytes(MOST_BYTES);
            if (bytes.length < connection.getContentLengthLong()) {
                throw new IOException("the connection was cut");
            }
            return bytes;
        } finally {
            connection.disconnect();
        }
    }

    private static void store(byte[] bytes, Path target) {
        Path part = target.resolveSibling(target.getFileName() + "." + UUID.randomUUID() + ".part");
        try {
            Files.createDirectories(target.toAbsolutePath().getParent());
            Files.write(part, bytes);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            part.toFile().delete();
            throw new BadInputException("cannot write " + target + " (" + UserFile.reason(e)
                    + "); point EXITWAVE_CACHE at a folder with room");
        }
    }
}
