/** Random numbers as pure functions of who, when and what for, never of call order. */
@NullMarked
package org.exitwave.sim.random;

import org.jspecify.annotations.NullMarked;
