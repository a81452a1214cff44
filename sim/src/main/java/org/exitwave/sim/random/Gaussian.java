package org.exitwave.sim.random;

/**
 * Two standard normals from 32 bits, by Box and Muller's transform: 16 bits of radius and 16 of angle.
 *
 * <p>It uses only float addition, multiplication and square root, which round alike on every JVM, in SIMD lanes and
 * in a browser. The polynomials are least-squares fits on Chebyshev nodes, good to 5e-5. The radius stops at
 * {@link #LARGEST}, which cuts off 8 draws in a million.
 */
public final class Gaussian {
    public static final double LARGEST = 4.86;

    public static final int SPREAD = 0x9e3779b9;
    public static final int MIX_1 = 0x85ebca6b;
    public static final int MIX_2 = 0xc2b2ae35;

    /** {@code -2 ln(1 - t/2) / t} for t from 0 to 1, lowest power first. */
    public static final float LOG_0 = 1.0000452f;

    public static final float LOG_1 = 0.24786477f;
    public static final float LOG_2 = 0.09908134f;
    public static final float LOG_3 = -0.007437632f;
    public static final float LOG_4 = 0.046680048f;
    public static final float TWO_LN_2 = 1.3862944f;

    /** {@code sin(pi a / 2) / a} and {@code cos(pi a / 2)} in powers of a squared, for a from -1 to 1. */
    public static final float SIN_0 = 1.570795f;

    public static final float SIN_1 = -0.6459258f;
    public static final float SIN_2 = 0.07950033f;
    public static final float SIN_3 = -0.0043708f;
    public static final float COS_0 = 0.9999933f;
    public static final float COS_1 = -1.2334837f;
    public static final float COS_2 = 0.252578f;
    public static final float COS_3 = -0.019094246f;

    private Gaussian() {}

    /** The bits of one person's step on one move: MurmurHash3's 32-bit finaliser over a Weyl sequence. */
    public static int stepHash(int person, int moveKey) {
        int h = person * SPREAD + moveKey;
        h = (h ^ (h >>> 16)) * MIX_1;
        h = (h ^ (h >>> 13)) * MIX_2;
        return h ^ (h >>> 16);
    }

    /** {@code sqrt(-2 ln u)}, with u uniform from the upper 16 bits. */
    public static float radius(int hash) {
        int bits = Float.floatToRawIntBits((hash >>> 16) + 0.5f);
        float halvings = 142 - (bits >>> 23);
        float t = 2f - Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000);
        float fraction = ((((LOG_4 * t + LOG_3) * t + LOG_2) * t + LOG_1) * t + LOG_0) * t;
        return (float) Math.sqrt(halvings * TWO_LN_2 + fraction);
    }

    public static float sine(int hash) {
        float a = angle(hash);
        float z = a * a;
        return (((SIN_3 * z + SIN_2) * z + SIN_1) * z + SIN_0) * a;
    }

    /** The angle covers half a turn; bit 15 picks the half. */
    public static float cosine(int hash) {
        float a = angle(hash);
        float z = a * a;
        float size = ((COS_3 * z + COS_2) * z + COS_1) * z + COS_0;
        return Float.intBitsToFloat(Float.floatToRawIntBits(size) ^ ((hash & 0x8000) << 16));
    }

    private static float angle(int hash) {
        return ((hash & 0x7fff) - 16383.5f) * 0x1p-14f;
    }
}
