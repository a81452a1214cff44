/** The two engines of the square, which move people and log who met whom. */
@NullMarked
package org.exitwave.sim.square.engine;

import org.jspecify.annotations.NullMarked;
