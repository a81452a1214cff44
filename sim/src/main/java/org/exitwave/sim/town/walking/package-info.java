/** The engine in which MASON agents walk. */
@NullMarked
package org.exitwave.sim.town.walking;

import org.jspecify.annotations.NullMarked;
