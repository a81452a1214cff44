package org.exitwave.sim.square.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Walkers in columns, for the kernels. The columns are padded so that a vector may run past the last walker. */
public final class Crowd {
    /** The widest vector, in ints. Ranges given to a kernel start on a multiple of it. */
    public static final int LANES = 16;

    int[] person;
    int[] x;
    int[] y;
    int[] moves;
    int size;

    /** A crowd whose members each have their own number of moves. */
    public Crowd(int capacity) {
        this(capacity, new int[capacity + LANES]);
    }

    private Crowd(int capacity, int[] moves) {
        this.person = new int[capacity + LANES];
        this.x = new int[capacity + LANES];
        this.y = new int[capacity + LANES];
        this.moves = moves;
    }

    /** Crowds that make every move. They share one column that says so. */
    public static List<Crowd> tireless(int[] capacities) {
        int[] always = new int[IntStream.of(capacities).max().orElse(0) + LANES];
        Arrays.fill(always, Integer.MAX_VALUE);
        return IntStream.of(capacities)
                .mapToObj(capacity -> new Crowd(capacity, always))
                .toList();
    }

    /** Gives back the room of those who have left, once they are a twentieth of it. A large epidemic needs that memory for its sources. */
    public void trim() {
        if (20L * size < 19L * capacity()) {
            reallocate(size);
        }
    }

    /** Forgets everyone. The old columns go before the new are made, so that a large run never holds both. */
    public void renew(int capacity) {
        person = x = y = new int[0];
        person = new int[capacity + LANES];
        x = new int[capacity + LANES];
        y = new int[capacity + LANES];
    }

    /** Only the first so many members will move, and the rest need no number of moves. It forgets those numbers. */
    public void expectMovers(int count) {
        if (count + LANES > moves.length) {
            moves = new int[count + count / 16 + LANES];
        }
    }

    /** A crowd that makes every move may grow back to the capacity that it began with. */
    public void makeRoom(int count) {
        if (count > capacity()) {
            reallocate(moves.length - LANES);
        }
    }

    private void reallocate(int capacity) {
        person = Arrays.copyOf(person, capacity + LANES);
        x = Arrays.copyOf(x, capacity + LANES);
        y = Arrays.copyOf(y, capacity + LANES);
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return person.length - LANES;
    }

    public void resize(int newSize) {
        size = newSize;
    }

    public void set(int slot, int id, int atX, int atY) {
        person[slot] = id;
        x[slot] = atX;
        y[slot] = atY;
    }

    /** From a slot on, puts at their homes the people whose bits are set; the lowest bit is {@code firstPerson}. */
    public void sendHome(int firstSlot, int firstPerson, long people, Homes homes) {
        int[] ids = person;
        int[] xs = x;
        int[] ys = y;
        long left = people;
        // A counted loop, from which the JIT lifts the checks of bounds.
        for (int slot = firstSlot, end = firstSlot + Long.bitCount(people); slot < end; slot++, left &= left - 1) {
            int id = firstPerson + Long.numberOfTrailingZeros(left);
            ids[slot] = id;
            xs[slot] = homes.homeX(id);
            ys[slot] = homes.homeY(id);
        }
    }

    public void limitMoves(int slot, int count) {
        moves[slot] = count;
    }

    public int person(int slot) {
        return person[slot];
    }

    public int x(int slot) {
        return x[slot];
    }

    public int y(int slot) {
        return y[slot];
    }
}
