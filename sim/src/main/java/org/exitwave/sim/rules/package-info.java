/** The rules of the model, written once and called by both engines. */
@NullMarked
package org.exitwave.sim.rules;

import org.jspecify.annotations.NullMarked;
