/** An epidemic in the square: doses, illnesses and twins, written once for both of its engines. */
@NullMarked
package org.exitwave.sim.square.course;

import org.jspecify.annotations.NullMarked;
