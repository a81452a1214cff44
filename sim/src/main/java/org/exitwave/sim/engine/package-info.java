/** What a model offers to those who run it, and the choice of engine. */
@NullMarked
package org.exitwave.sim.engine;

import org.jspecify.annotations.NullMarked;
