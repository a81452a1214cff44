package org.exitwave.sim.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A fixed team of threads, the caller among them. Each task learns its worker's number, to pick its scratch space. */
public final class Workers implements AutoCloseable {
    private final int count;
    private final @Nullable ExecutorService helpers;

    /** One piece of work. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int worker);
    }

    public Workers(int count) {
        this.count = count;
        this.helpers = count == 1
                ? null
                : Executors.newFixedThreadPool(count - 1, work -> {
                    Thread thread = new Thread(work, "exitwave-worker");
                    thread.setDaemon(true);
                    return thread;
                });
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
        if (helpers == null || tasks == 1) {
            for (int index = 0; index < tasks; index++) {
                task.run(index, 0);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        CountDownLatch finished = new CountDownLatch(count);
        IntConsumer drain = worker -> {
            try {
                for (int i = next.getAndIncrement(); i < tasks && failure.get() == null; i = next.getAndIncrement()) {
                    task.run(i, worker);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                finished.countDown();
            }
        };
        for (int worker = 1; worker < count; worker++) {
            int number = worker;
            helpers.execute(() -> drain.accept(number));
        }
        drain.accept(0);
        await(finished);
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        } else if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private static void await(CountDownLatch latch) {
        // The phases of a move last microseconds, less than it takes to wake a parked thread.
        for (int spin = 0; spin < 5000 && latch.getCount() > 0; spin++) {
            Thread.onSpinWait();
        }
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdownNow();
        }
    }
}
