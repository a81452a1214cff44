/** Settings as immutable records: how they are declared, checked, and bound from plain maps. */
@NullMarked
package org.exitwave.sim.input;

import org.jspecify.annotations.NullMarked;
