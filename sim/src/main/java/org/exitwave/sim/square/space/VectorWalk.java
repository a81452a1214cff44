package org.exitwave.sim.square.space;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.exitwave.sim.random.Gaussian;

/**
 * {@link PlainWalk} in SIMD lanes, operation for operation.
 *
 * <p>It is one method because a vector passed to a helper that the JIT does not inline is boxed. Java 17 has no fast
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
    public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] cells) {
        int side = geometry.side();
        int shift = geometry.cellShift();
        int stride = geometry.stride();
        float stepSd = geometry.stepSd();
        int[] person = crowd.person;
        int[] moves = crowd.moves;
        int[] xs = crowd.x;
        int[] ys = crowd.y;
        for (int i = from; i < to; i += INTS.length()) {
            IntVector h =
                    IntVector.fromArray(INTS, person, i).mul(Gaussian.SPREAD).add(moveKey);
            h = h.lanewise(XOR, h.lanewise(LSHR, 16)).mul(Gaussian.MIX_1);
            h = h.lanewise(XOR, h.lanewise(LSHR, 13)).mul(Gaussian.MIX_2);
            IntVector upper = h.lanewise(LSHR, 16);
            h = h.lanewise(XOR, upper);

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
            FloatVector length =
                    halvings.mul(-Gaussian.TWO_LN_2).add(fraction).sqrt().mul(stepSd);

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

            // All ones for those who still move, else zero.
            IntVector moving =
                    IntVector.fromArray(INTS, moves, i).mul(-1).add(move).lanewise(ASHR, 31);
            IntVector dx = length.mul(sine)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .and(moving);
            IntVector dy = length.mul(cosine)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .and(moving);
            IntVector x = IntVector.fromArray(INTS, xs, i).add(dx).abs();
            IntVector y = IntVector.fromArray(INTS, ys, i).add(dy).abs();
            IntVector farWall = IntVector.broadcast(INTS, 2 * side);
            x = x.min(farWall.sub(x));
            y = y.min(farWall.sub(y));
            x.intoArray(xs, i);
            y.intoArray(ys, i);
            y.lanewise(ASHR, shift)
                    .mul(stride)
                    .add(x.lanewise(ASHR, shift))
                    .add(stride + 1)
                    .intoArray(cells, i - from);
        }
    }
}
