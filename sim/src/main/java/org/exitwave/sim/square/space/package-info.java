/** Where the people of the square live and walk, and how neighbours are found. */
@NullMarked
package org.exitwave.sim.square.space;

import org.jspecify.annotations.NullMarked;
