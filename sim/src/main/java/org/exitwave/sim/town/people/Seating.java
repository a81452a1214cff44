package org.exitwave.sim.town.people;

import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.sim.parallel.Workers;

/**
 * Shuffles each pool of people into its own run of seats, as it is filled. The seats of one batch are drawn while the batch
 * before it is seated, so the reads from memory overlap, and a second thread can take half the work.
 */
final class Seating {
    private static final int BATCH = 1 << 14;

    private final char[] traits;
    private final int[] poolOfKind;
    private final int[] firstSeat;
    private final UniformRandomProvider random;
    private final int[] filled;
    private final int[] seated;

    /** Each person takes a seat, whose holder moves to the end of the pool. */
    private static final class Batch {
        private final int[] people = new int[BATCH];
        private final int[] seats = new int[BATCH];
        private final int[] ends = new int[BATCH];
        private int count;
    }

    private Seating(char[] traits, int[] poolOfKind, int[] firstSeat, UniformRandomProvider random) {
        this.traits = traits;
        this.poolOfKind = poolOfKind;
        this.firstSeat = firstSeat;
        this.random = random;
        filled = new int[firstSeat.length];
        seated = new int[firstSeat[firstSeat.length - 1]];
    }

    /** Who has each seat. A kind that is in no pool has -1, and {@code firstSeat} ends with the number of seats. */
    static int[] seat(char[] traits, int[] poolOfKind, int[] firstSeat, UniformRandomProvider random, Workers workers) {
        Seating seating = new Seating(traits, poolOfKind, firstSeat, random);
        Batch[] batches = {new Batch(), new Batch()};
        for (int turn = 0; turn <= traits.length / BATCH + 1; turn++) {
            int drawn = turn;
            workers.forEachNearby(2, (task, worker) -> {
                if (task == 0) {
                    seating.draw(batches[drawn % 2], drawn * BATCH);
                } else {
                    seating.fill(batches[(drawn + 1) % 2]);
                }
            });
        }
        return seating.seated;
    }

    private void draw(Batch batch, int from) {
        int count = 0;
        for (int person = from; person < Math.min(traits.length, from + BATCH); person++) {
            batch.people[count] = person;
            count += ~poolOfKind[Traits.kind(traits[person])] >>> 31;
        }
        for (int i = 0; i < count; i++) {
            int pool = poolOfKind[Traits.kind(traits[batch.people[i]])];
            batch.seats[i] = firstSeat[pool] + random.nextInt(filled[pool] + 1);
            batch.ends[i] = firstSeat[pool] + filled[pool]++;
        }
        batch.count = count;
    }

    private void fill(Batch batch) {
        for (int i = 0; i < batch.count; i++) {
            seated[batch.ends[i]] = seated[batch.seats[i]];
            seated[batch.seats[i]] = batch.people[i];
        }
    }
}
