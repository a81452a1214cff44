package org.exitwave.sim.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads, the caller among them. Each task learns its worker's number, to pick its scratch space.
 *
 * <p>It is not a thread pool because a large replicate hands out work thousands of times a second, in phases shorter
 * than it takes to wake a parked thread. So idle workers spin for a moment before they park.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 500_000;

    /** Ints between two workers' counters, so that they are on different cache lines. */
    private static final int SPACING = 32;

    private final int count;
    private final long spinNanos;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Batch current;
    private volatile boolean closed;

    /** One piece of work. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int worker);
    }

    /** Tasks cut into equal shares. A worker starts on its own share, and then helps with the others. */
    private static final class Batch {
        final Thread caller = Thread.currentThread();
        final AtomicReference<Throwable> failure = new AtomicReference<>();
        final AtomicInteger unfinished;
        private final AtomicIntegerArray started;
        private final int tasks;
        private final int shares;
        private final Task task;

        Batch(int tasks, int shares, Task task) {
            this.tasks = tasks;
            this.shares = shares;
            this.task = task;
            started = new AtomicIntegerArray(shares * SPACING);
            unfinished = new AtomicInteger(tasks);
        }

        void work(int worker) {
            int done = 0;
            for (int turn = 0; turn < shares; turn++) {
                int share = (worker + turn) % shares;
                int first = (int) ((long) tasks * share / shares);
                int size = (int) ((long) tasks * (share + 1) / shares) - first;
                for (int i = started.getAndIncrement(share * SPACING);
                        i < size;
                        i = started.getAndIncrement(share * SPACING)) {
                    attempt(first + i, worker);
                    done++;
                }
            }
            if (unfinished.addAndGet(-done) == 0) {
                LockSupport.unpark(caller);
            }
        }

        private void attempt(int index, int worker) {
            try {
                if (failure.get() == null) {
                    task.run(index, worker);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }
    }

    public Workers(int count) {
        this.count = count;
        spinNanos = count > 1 && count <= Runtime.getRuntime().availableProcessors() ? SPIN_NANOS : 0;
        for (int worker = 1; worker < count; worker++) {
            int number = worker;
            Thread helper = new Thread(() -> help(number), "exitwave-worker-" + worker);
            helper.setDaemon(true);
            helpers.add(helper);
        }
        helpers.forEach(Thread::start);
    }

    /** Applies a function to 0 to {@code tasks - 1} on a team made for the purpose, keeping the order. */
    public static <T> List<T> map(int threads, int tasks, IntFunction<T> function) {
        List<T> results = new ArrayList<>(Collections.nCopies(tasks, null));
        try (Workers workers = new Workers(Math.max(1, Math.min(threads, tasks)))) {
            workers.forEach(tasks, (index, worker) -> results.set(index, function.apply(index)));
        }
        return List.copyOf(results);
    }

    public int count() {
        return count;
    }

    /** Starts the tasks in order and returns when all are done. The first failure stops the rest and is rethrown. */
    public void forEach(int tasks, Task task) {
        run(tasks, 1, task);
    }

    /** The same, but each worker keeps to its own stretch of the tasks while it can, and so to its own cache. */
    public void forEachNearby(int tasks, Task task) {
        run(tasks, count, task);
    }

    private void run(int tasks, int shares, Task task) {
        if (count == 1 || tasks <= 1) {
            for (int index = 0; index < tasks; index++) {
                task.run(index, 0);
            }
            return;
        }
        Batch batch = new Batch(tasks, shares, task);
        current = batch;
        helpers.forEach(LockSupport::unpark);
        batch.work(0);
        await(() -> batch.unfinished.get() == 0);
        if (batch.failure.get() instanceof RuntimeException exception) {
            throw exception;
        } else if (batch.failure.get() instanceof Error error) {
            throw error;
        }
    }

    private void help(int worker) {
        while (!closed) {
            Batch batch = current;
            if (batch != null) {
                batch.work(worker);
            }
            await(() -> closed || current != batch);
        }
    }

    private void await(BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - began < spinNanos) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}
