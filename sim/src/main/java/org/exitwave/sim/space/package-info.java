/** Positions, steps and neighbours, in whole numbers so that every path gives the same bytes. */
@NullMarked
package org.exitwave.sim.space;

import org.jspecify.annotations.NullMarked;
