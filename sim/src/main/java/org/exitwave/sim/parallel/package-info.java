/** Sharing work between threads. */
@NullMarked
package org.exitwave.sim.parallel;

import org.jspecify.annotations.NullMarked;
