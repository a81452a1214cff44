/** Replicates: describing them, running them anywhere, and what they give back. */
@NullMarked
package org.exitwave.sim.ensemble;

import org.jspecify.annotations.NullMarked;
