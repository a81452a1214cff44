package org.exitwave.sim.square.space;

import org.exitwave.sim.random.Gaussian;
import org.jspecify.annotations.Nullable;

/** Picks the fastest walk that this JVM can run. {@code -Dexitwave.vector=false} forces the plain one. */
public final class WalkKernels {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final double LONGEST_VECTOR_STEP = 1 << 22;

    static final WalkKernel PLAIN = new PlainWalk();
    static final @Nullable WalkKernel VECTOR = loadVector();

    private WalkKernels() {}

    public static boolean isVectorised() {
        return VECTOR != null;
    }

    public static WalkKernel fastest(Geometry geometry) {
        double longestStep = geometry.stepSd() * Gaussian.LARGEST;
        WalkKernel vector = VECTOR;
        if (vector == null || longestStep >= LONGEST_VECTOR_STEP) {
            return PLAIN;
        }
        return longestStep <= geometry.side() ? vector : withFurtherBounces(vector);
    }

    /** The vector kernel bounces once off each wall. In a square smaller than a step, this finishes the job. */
    private static WalkKernel withFurtherBounces(WalkKernel vector) {
        return new WalkKernel() {
            @Override
            public int sift(int[] bitmap, int coarseness, int[] spots, int count, int[] slots) {
                return vector.sift(bitmap, coarseness, spots, count, slots);
            }

            @Override
            public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] spots) {
                vector.move(geometry, crowd, from, to, move, moveKey, spots);
                for (int i = from; i < to; i++) {
                    if ((crowd.x[i] | crowd.y[i]) < 0) {
                        crowd.x[i] = geometry.reflect(crowd.x[i]);
                        crowd.y[i] = geometry.reflect(crowd.y[i]);
                        spots[i - from] = geometry.spot(crowd.x[i], crowd.y[i]);
                    }
                }
            }
        };
    }

    private static @Nullable WalkKernel loadVector() {
        if (!Boolean.parseBoolean(System.getProperty("exitwave.vector", "true"))) {
            return null;
        }
        try {
            if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
                // --add-modules prints a warning that nothing can switch off. The jar's manifest opens this way in.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, VECTOR_MODULE);
            }
            return Class.forName("org.exitwave.sim.square.space.VectorWalk")
                    .asSubclass(WalkKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return null;
        }
    }
}
