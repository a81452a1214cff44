package org.exitwave.sim.square.space;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.exitwave.sim.random.Gaussian;

/**
 * {@link PlainWalk} in SIMD lanes, operation for operation.
 *
 * <p>It is four short loops, since one long chain of dependent operations leaves the processor idle. They hand on arrays, as a vector passed to a helper that the JIT does not inline is boxed. Java 17 has no fast
 * conversion from float to int, so conversions go through the bits of a float near 2^23, whose unit is exactly 1.
 */
final class VectorWalk implements WalkKernel {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > Crowd.LANES ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final int TWO_23_BITS = 0x4b000000;
    private static final float TWO_23 = 0x1p23f;
    private static final int ROUNDER_BITS = 0x4b400000;
    private static final float ROUNDER = 0x1.8p23f;

    VectorWalk() {
        if (INTS.length() < 4) {
            throw new UnsupportedOperationException("this processor has no useful vectors");
        }
    }

    @Override
    public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] spots) {
        int count = to - from;
        int second = (count + Crowd.LANES - 1) & -Crowd.LANES;
        hash(crowd.person, from, count, moveKey, spots);
        radii(spots, count, second);
        steps(spots, count, second, geometry.stepSd());
        land(geometry, crowd, from, count, move, spots, second);
    }

    private static void hash(int[] person, int from, int count, int moveKey, int[] hashes) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector h = IntVector.fromArray(INTS, person, from + i)
                    .mul(Gaussian.SPREAD)
                    .add(moveKey);
            h = h.lanewise(XOR, h.lanewise(LSHR, 16)).mul(Gaussian.MIX_1);
            h = h.lanewise(XOR, h.lanewise(LSHR, 13)).mul(Gaussian.MIX_2);
            h.lanewise(XOR, h.lanewise(LSHR, 16)).intoArray(hashes, i);
        }
    }

    /** From the hashes in the first half of the scratch, to the bits of each step's squared radius in the second. */
    private static void radii(int[] scratch, int count, int second) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector upper = IntVector.fromArray(INTS, scratch, i).lanewise(LSHR, 16);
            IntVector bits = upper.or(TWO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(TWO_23 - 0.5f)
                    .reinterpretAsInts();
            FloatVector halvings = bits.lanewise(LSHR, 23)
                    .or(TWO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(TWO_23 + 142);
            FloatVector t =
                    bits.and(0x7fffff).or(0xbf800000).reinterpretAsFloats().add(2f);
            FloatVector fraction = t.mul(Gaussian.LOG_4)
                    .add(Gaussian.LOG_3)
                    .mul(t)
                    .add(Gaussian.LOG_2)
                    .mul(t)
                    .add(Gaussian.LOG_1)
                    .mul(t)
                    .add(Gaussian.LOG_0)
                    .mul(t);
            halvings.mul(-Gaussian.TWO_LN_2).add(fraction).reinterpretAsInts().intoArray(scratch, second + i);
        }
    }

    /** From hashes and squared radii, to the steps along x and y. */
    private static void steps(int[] scratch, int count, int second, float stepSd) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector h = IntVector.fromArray(INTS, scratch, i);
            FloatVector length = IntVector.fromArray(INTS, scratch, second + i)
                    .reinterpretAsFloats()
                    .sqrt()
                    .mul(stepSd);
            FloatVector a = h.and(0x7fff)
                    .or(TWO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(TWO_23 + 16384)
                    .add(0.5f)
                    .mul(0x1p-14f);
            FloatVector z = a.mul(a);
            FloatVector sine = z.mul(Gaussian.SIN_3)
                    .add(Gaussian.SIN_2)
                    .mul(z)
                    .add(Gaussian.SIN_1)
                    .mul(z)
                    .add(Gaussian.SIN_0)
                    .mul(a);
            FloatVector cosine = z.mul(Gaussian.COS_3)
                    .add(Gaussian.COS_2)
                    .mul(z)
                    .add(Gaussian.COS_1)
                    .mul(z)
                    .add(Gaussian.COS_0)
                    .reinterpretAsInts()
                    .lanewise(XOR, h.and(0x8000).lanewise(LSHL, 16))
                    .reinterpretAsFloats();
            length.mul(sine).add(ROUNDER).reinterpretAsInts().sub(ROUNDER_BITS).intoArray(scratch, i);
            length.mul(cosine)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .intoArray(scratch, second + i);
        }
    }

    /** Takes the steps, and leaves the spots in their place. */
    private static void land(Geometry geometry, Crowd crowd, int from, int count, int move, int[] scratch, int second) {
        int farWall = 2 * geometry.side();
        int shift = geometry.cellShift();
        int stride = geometry.stride();
        int[] moves = crowd.moves;
        int[] xs = crowd.x;
        int[] ys = crowd.y;
        for (int i = 0; i < count; i += INTS.length()) {
            // All ones for those who still move, else zero.
            IntVector moving = IntVector.broadcast(INTS, move)
                    .sub(IntVector.fromArray(INTS, moves, from + i))
                    .lanewise(ASHR, 31);
            IntVector x = IntVector.fromArray(INTS, xs, from + i)
                    .add(IntVector.fromArray(INTS, scratch, i).and(moving))
                    .abs();
            IntVector y = IntVector.fromArray(INTS, ys, from + i)
                    .add(IntVector.fromArray(INTS, scratch, second + i).and(moving))
                    .abs();
            x = x.min(IntVector.broadcast(INTS, farWall).sub(x));
            y = y.min(IntVector.broadcast(INTS, farWall).sub(y));
            x.intoArray(xs, from + i);
            y.intoArray(ys, from + i);
            y.lanewise(ASHR, shift)
                    .mul(16 * stride)
                    .add(y.lanewise(ASHR, shift - 2).and(3))
                    .add(x.lanewise(ASHR, shift - 4).and(-4))
                    .add(16 * (stride + 1))
                    .intoArray(scratch, i);
        }
    }

    /** Each lane keeps its answers as the bits of one word, so that only the few that are set cost a branch. */
    @Override
    public int sift(int[] bitmap, int coarseness, int[] spots, int count, int[] slots) {
        int lanes = INTS.length();
        int end = (count + lanes - 1) & -lanes;
        // The slots are spare until they are listed, and the list never overtakes the words.
        fetch(bitmap, coarseness + 5, spots, count, slots);
        Arrays.fill(slots, count, end, 0);
        int found = 0;
        for (int from = 0; from < end; from += Integer.SIZE * lanes) {
            int to = Math.min(end, from + Integer.SIZE * lanes);
            answer(slots, coarseness, spots, from, to, end);
            for (int lane = 0; lane < lanes; lane++) {
                int last = to - lanes + lane;
                for (int bits = spots[end + lane]; bits != 0; bits &= bits - 1) {
                    slots[found++] = last - lanes * Integer.numberOfTrailingZeros(bits);
                }
            }
        }
        return found;
    }

    /** Plain loads, which are faster than a vector's gather. */
    private static void fetch(int[] bitmap, int shift, int[] spots, int count, int[] words) {
        for (int i = 0; i < count; i++) {
            words[i] = bitmap[spots[i] >>> shift];
        }
    }

    /** Leaves each lane's answers in the room after the spots, from {@code spare} on. */
    private static void answer(int[] words, int coarseness, int[] spots, int from, int to, int spare) {
        IntVector answers = IntVector.zero(INTS);
        for (int i = from; i < to; i += INTS.length()) {
            IntVector bit = IntVector.fromArray(INTS, spots, i).lanewise(LSHR, coarseness);
            answers = answers.add(answers)
                    .or(IntVector.fromArray(INTS, words, i).lanewise(LSHR, bit).and(1));
        }
        answers.intoArray(spots, spare);
    }
}
