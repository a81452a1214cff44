/** The MASON model, and the two engines that move its people. */
@NullMarked
package org.exitwave.sim.engine;

import org.jspecify.annotations.NullMarked;
