package org.exitwave.calibration.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;

/** Reads a file that a user hands us, however it was encoded. */
public final class UserFile {
    static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int MEGABYTE = 1 << 20;

    private UserFile() {}

    /** The file's bytes, or one message saying why there are none. */
    public static byte[] bytes(Path file, int mostMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder; give the file inside it");
        }
        String tooLarge =
                file + " is larger than " + mostMegabytes + " MB, the most that is read; cut it to what you need";
        try (InputStream in = Files.newInputStream(file)) {
            Check.that(Files.size(file) <= (long) mostMegabytes * MEGABYTE, "", tooLarge);
            byte[] bytes = in.readNBytes(mostMegabytes * MEGABYTE + 1);
            Check.that(bytes.length <= mostMegabytes * MEGABYTE, "", tooLarge);
            Check.that(bytes.length > 0, "", file + " is empty; save or download it again");
            return bytes;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Why an operation on a file failed, in the system's words. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileSystemException failure && failure.getReason() != null
                ? failure.getReason()
                : String.valueOf(e.getMessage());
    }

    public static boolean startsWith(byte[] bytes, int... signature) {
        return bytes.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> bytes[i] == (byte) signature[i]);
    }

    static BadInputException unreadable(Path file, IOException e) {
        return new BadInputException(file
                + (e instanceof NoSuchFileException
                        ? " does not exist; check the path"
                        : " cannot be read (" + reason(e) + "); check its permissions"));
    }

    /** The charset that a byte-order mark names, or UTF-16 if the text looks so, or else UTF-8. */
    static Charset markedCharset(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0xff, 0xfe) || (bytes.length > 3 && bytes[1] == 0 && bytes[3] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xfe, 0xff) || (bytes.length > 3 && bytes[0] == 0 && bytes[2] == 0)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /** Decodes in the marked charset. What is not valid UTF-8 is Windows-1252. */
    public static String text(byte[] bytes) {
        Charset charset = markedCharset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException invalid) {
            text = new String(bytes, charset.equals(StandardCharsets.UTF_8) ? LEGACY : charset);
        }
        return text.replace("\ufeff", "")
                .replace("\u001a", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    static String sha256(Path file) {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
