/** The parameters of the agent model. The defaults are those of Lander and Subramanian (2020). */
@NullMarked
package org.exitwave.sim.model;

import org.jspecify.annotations.NullMarked;
