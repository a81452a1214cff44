/** Who lives in a town, with whom, and where they spend their days. */
@NullMarked
package org.exitwave.sim.town.people;

import org.jspecify.annotations.NullMarked;
