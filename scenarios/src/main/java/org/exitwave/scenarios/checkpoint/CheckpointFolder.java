package org.exitwave.scenarios.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.exitwave.calibration.tables.UserFile;
import org.exitwave.scenarios.folder.Build;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;

/** The folder of a run's checkpoints. One that cannot be written is a warning, never a failed run. */
final class CheckpointFolder {
    static final int MAGIC = 0x45584357;

    private static final String BUILD = "build.txt";

    private final Path path;
    private final Consumer<String> warnings;
    private volatile boolean failed;
    private boolean compared;

    /** Something to do with files. */
    interface FileWork {
        void run() throws IOException;
    }

    CheckpointFolder(Path path, Consumer<String> warnings) {
        this.path = path;
        this.warnings = warnings;
    }

    Path path() {
        return path;
    }

    void guarded(FileWork work) {
        try {
            if (!failed) {
                work.run();
            }
        } catch (IOException e) {
            failed = true;
            warnings.accept("cannot keep checkpoints in " + path + " (" + UserFile.reason(e)
                    + "); the run goes on without them");
        }
    }

    /** A file to write. A new folder is marked with this build; one without a mark is the first release's. */
    synchronized Path forWriting(String name) throws IOException {
        if (Objects.requireNonNullElse(path.toFile().list(), new String[0]).length == 0) {
            Files.writeString(Files.createDirectories(path).resolve(BUILD), Build.identity() + "\n");
        }
        return path.resolve(name);
    }

    /** Work that another build saved is taken up, but the results then have two authors, and must say so. */
    synchronized void noteResumed() {
        if (compared) {
            return;
        }
        compared = true;
        String writer;
        try {
            writer = Spelling.shorten(Files.readString(path.resolve(BUILD)).strip());
        } catch (IOException unmarked) {
            writer = "an earlier release";
        }
        if (!writer.equals(Build.identity())) {
            warnings.accept("the checkpoint was written by " + writer + ", and this is " + Build.identity()
                    + "; if the model changed in between, delete " + path + " and run again");
        }
    }

    /** Returns the file's format. */
    int checkHeader(DataInputStream in, Path file) throws IOException {
        int format = in.readInt() == MAGIC ? in.readInt() : 0;
        Check.that(
                format >= 1 && format <= Checkpoints.FORMAT,
                "",
                file + " is not a checkpoint that this Exitwave can read; delete " + path + " to start afresh");
        return format;
    }

    /** The arrays of a file, unless it is absent or damaged. */
    Optional<Map<String, Object>> read(String name) {
        Path file = path.resolve(name);
        try (CheckedInputStream checked =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32())) {
            DataInputStream in = new DataInputStream(checked);
            int format = checkHeader(in, file);
            Map<String, Object> arrays = NamedArrays.read(in, Files.size(file));
            if (checked.getChecksum().getValue() != in.readLong()) {
                return Optional.empty();
            }
            noteResumed();
            return Optional.of(format == 1 ? FirstFormat.migrated(arrays) : arrays);
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    synchronized void write(String name, Map<String, Object> arrays) {
        guarded(() -> {
            Path part = forWriting("snapshot-part.bin");
            try (CheckedOutputStream checked =
                    new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(part)), new CRC32())) {
                DataOutputStream out = new DataOutputStream(checked);
                out.writeInt(MAGIC);
                out.writeInt(Checkpoints.FORMAT);
                NamedArrays.write(out, arrays);
                out.writeLong(checked.getChecksum().getValue());
            }
            Files.move(part, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        });
    }

    /** Removes our files, and nothing else. Nothing is written afterwards. */
    synchronized void delete() {
        failed = true;
        File[] ours = path.toFile()
                .listFiles((parent, name) -> name.equals(BUILD) || name.matches("(journal|(snapshot|chain)-.*)\\.bin"));
        if (ours != null) {
            Stream.of(ours).forEach(File::delete);
            path.toFile().delete();
        }
    }
}
