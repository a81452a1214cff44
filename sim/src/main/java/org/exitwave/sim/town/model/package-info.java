/** The town's keys. */
@NullMarked
package org.exitwave.sim.town.model;

import org.jspecify.annotations.NullMarked;
