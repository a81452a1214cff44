/** The town as something that can be run. */
@NullMarked
package org.exitwave.sim.town;

import org.jspecify.annotations.NullMarked;
