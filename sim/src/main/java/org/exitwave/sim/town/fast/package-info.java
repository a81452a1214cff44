/** The engine whose work follows infections. */
@NullMarked
package org.exitwave.sim.town.fast;

import org.jspecify.annotations.NullMarked;
