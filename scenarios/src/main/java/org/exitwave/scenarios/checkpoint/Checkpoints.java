package org.exitwave.scenarios.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.exitwave.calibration.tables.UserFile;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.Replicate;
import org.exitwave.sim.ensemble.Snapshots;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Store;

/**
 * The checkpoints of one run: a journal of finished replicates, and snapshots of large ones in progress.
 *
 * <p>Every result is a pure function of its job, so resuming is running again and finding some results already there.
 * Entries are keyed by a fingerprint of the job and carry a checksum: one from another study, or one cut short by a
 * kill, is passed over. A checkpoint that cannot be written is a warning, never a failed run.
 */
public final class Checkpoints implements Snapshots {
    /** The format of checkpoints that this release writes, and the newest that it reads. */
    public static final int FORMAT = 2;

    private static final String JOURNAL = "journal.bin";
    private static final int MAGIC = 0x45584357;
    private static final int HEADER_BYTES = 8;
    private static final int KEY_BYTES = 32;

    private final Path folder;
    private final Duration interval;
    private final Consumer<String> notes;
    private final ReplicateCodec codec = new ReplicateCodec();
    private final Map<String, byte[]> earlier = new HashMap<>();
    private final List<Map.Entry<Job, Replicate>> unwritten = new ArrayList<>();
    private long lastJournalNanos = System.nanoTime();
    private long nextSnapshotNanos;
    private boolean failed;

    /** Work newer than {@code interval} is not yet saved, so a short run writes nothing. */
    public Checkpoints(Path folder, Duration interval, Consumer<String> notes) {
        this.folder = folder;
        this.interval = interval;
        this.notes = notes;
        nextSnapshotNanos = lastJournalNanos + interval.toNanos();
        if (Files.exists(folder.resolve(JOURNAL))) {
            guarded(this::readJournal);
        }
    }

    private interface FileWork {
        void run() throws IOException;
    }

    private void guarded(FileWork work) {
        try {
            if (!failed) {
                work.run();
            }
        } catch (IOException e) {
            failed = true;
            notes.accept("warning: cannot keep checkpoints in " + folder + " (" + UserFile.reason(e)
                    + "); the run goes on without them");
        }
    }

    /** Returns the file's format. */
    private int checkHeader(DataInputStream in, Path file) throws IOException {
        int format = in.readInt() == MAGIC ? in.readInt() : 0;
        Check.that(
                format >= 1 && format <= FORMAT,
                "",
                file + " is not a checkpoint that this Exitwave can read; delete " + folder + " to start afresh");
        return format;
    }

    private void readJournal() throws IOException {
        Path file = folder.resolve(JOURNAL);
        long size = Files.size(file);
        long intact = 0;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            checkHeader(in, file);
            intact = HEADER_BYTES;
            for (int length = in.readInt(); length > KEY_BYTES && length <= size - intact; length = in.readInt()) {
                byte[] entry = in.readNBytes(length);
                if (in.readInt() != checksum(entry)) {
                    break;
                }
                earlier.put(
                        new String(entry, 0, KEY_BYTES, StandardCharsets.US_ASCII),
                        Arrays.copyOfRange(entry, KEY_BYTES, length));
                intact += length + 2L * Integer.BYTES;
            }
        } catch (EOFException end) {
            // The journal ends here, perhaps in the middle of the entry that was being written.
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(intact);
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** A backend that runs only the jobs whose results are not in the journal, and adds those to it. */
    public Backend around(Backend backend) {
        return (jobs, listener, stop) -> {
            List<Integer> missing = new ArrayList<>();
            for (int index = 0; index < jobs.size(); index++) {
                Optional<Replicate> saved = earlier.isEmpty() ? Optional.empty() : saved(jobs.get(index));
                if (saved.isPresent()) {
                    listener.finished(index, saved.get());
                } else {
                    missing.add(index);
                }
            }
            if (missing.size() < jobs.size()) {
                notes.accept("resuming: " + (jobs.size() - missing.size()) + " of " + jobs.size() + " runs found in "
                        + folder);
            }
            backend.run(
                    missing.stream().map(jobs::get).toList(),
                    (index, replicate) -> {
                        record(jobs.get(missing.get(index)), replicate);
                        listener.finished(missing.get(index), replicate);
                    },
                    stop);
        };
    }

    private Optional<Replicate> saved(Job job) {
        try {
            byte[] bytes = earlier.remove(codec.fingerprint(job));
            bytes = bytes != null ? bytes : earlier.remove(codec.fingerprint(job.filming(0)));
            return bytes == null ? Optional.empty() : Optional.of(ReplicateCodec.decode(bytes));
        } catch (IOException | DateTimeException damaged) {
            return Optional.empty();
        }
    }

    private synchronized void record(Job job, Replicate replicate) {
        unwritten.add(Map.entry(job, replicate));
        if (System.nanoTime() - lastJournalNanos >= interval.toNanos()) {
            flush();
        }
    }

    /** Writes out what has finished since the last time. */
    public synchronized void flush() {
        if (!unwritten.isEmpty()) {
            guarded(this::appendUnwritten);
        }
        unwritten.clear();
        lastJournalNanos = System.nanoTime();
    }

    private void appendUnwritten() throws IOException {
        Path file = Files.createDirectories(folder).resolve(JOURNAL);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(
                Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)))) {
            if (Files.size(file) == 0) {
                out.writeInt(MAGIC);
                out.writeInt(FORMAT);
            }
            for (Map.Entry<Job, Replicate> result : unwritten) {
                byte[] encoded = ReplicateCodec.encode(result.getValue());
                byte[] entry = ByteBuffer.allocate(KEY_BYTES + encoded.length)
                        .put(codec.fingerprint(result.getKey()).getBytes(StandardCharsets.US_ASCII))
                        .put(encoded)
                        .array();
                out.writeInt(entry.length);
                out.write(entry);
                out.writeInt(checksum(entry));
            }
        }
        for (Map.Entry<Job, Replicate> result : unwritten) {
            for (int scenario = 0; scenario < result.getKey().scenarios().size(); scenario++) {
                snapshotFile(result.getKey(), scenario).toFile().delete();
            }
        }
    }

    private Path snapshotFile(Job job, int scenario) {
        return folder.resolve("snapshot-" + codec.fingerprint(job) + "-" + scenario + ".bin");
    }

    @Override
    public Optional<Store> latest(Job job, int scenario) {
        // With --no-report, the first release filmed nobody.
        Path filmed = snapshotFile(job, scenario);
        Path file = Files.exists(filmed) ? filmed : snapshotFile(job.filming(0), scenario);
        try (CheckedInputStream checked =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32())) {
            DataInputStream in = new DataInputStream(checked);
            int format = checkHeader(in, file);
            Map<String, Object> arrays = NamedArrays.read(in, Files.size(file));
            Store store = new Store(format == 1 ? FirstFormat.migrated(arrays) : arrays);
            if (checked.getChecksum().getValue() != in.readLong()) {
                return Optional.empty();
            }
            notes.accept("resuming: '" + job.scenarios().get(scenario).name() + "' goes on from day "
                    + new Clock(store, LocalDate.MIN).day() + " of its run");
            return Optional.of(store);
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    /** Saves when it is time, and waits longer after a slow save, so that saving takes at most 2% of a run. */
    @Override
    public synchronized void offer(Job job, int scenario, Store store, boolean finished) {
        long began = System.nanoTime();
        if (began - nextSnapshotNanos >= 0
                || (finished && scenario + 1 < job.scenarios().size())) {
            guarded(() -> writeSnapshot(snapshotFile(job, scenario), store));
            nextSnapshotNanos = System.nanoTime()
                    + (interval.isZero() ? 0 : Math.max(interval.toNanos(), 50 * (System.nanoTime() - began)));
        }
    }

    private void writeSnapshot(Path file, Store store) throws IOException {
        Path part = Files.createDirectories(folder).resolve("snapshot-part.bin");
        try (CheckedOutputStream checked =
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(part)), new CRC32())) {
            DataOutputStream out = new DataOutputStream(checked);
            out.writeInt(MAGIC);
            out.writeInt(FORMAT);
            NamedArrays.write(out, store.arrays());
            out.writeLong(checked.getChecksum().getValue());
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes the checkpoints, and nothing else, once the results are safely written. */
    public synchronized void discard() {
        unwritten.clear();
        File[] ours =
                folder.toFile().listFiles((parent, name) -> name.equals(JOURNAL) || name.matches("snapshot-.*\\.bin"));
        if (ours != null) {
            Stream.of(ours).forEach(File::delete);
            folder.toFile().delete();
        }
    }
}
