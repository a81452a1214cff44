/** What every agent model shares: the government, testing and tracing, vaccination, imports and waning. */
@NullMarked
package org.exitwave.sim.rules;

import org.jspecify.annotations.NullMarked;
