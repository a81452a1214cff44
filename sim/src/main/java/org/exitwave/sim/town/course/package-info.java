/** What happens in a town at dawn and at dusk, whichever engine spreads the infection in between. */
@NullMarked
package org.exitwave.sim.town.course;

import org.jspecify.annotations.NullMarked;
