/** Straight lines through logarithms: the simplest estimate of a growth rate. */
@NullMarked
package org.exitwave.calibration.growth;

import org.jspecify.annotations.NullMarked;
