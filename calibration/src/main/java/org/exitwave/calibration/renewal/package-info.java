/** The renewal model of Ziauddeen, Subramaniam and Gurdasani, for any area and period. */
@NullMarked
package org.exitwave.calibration.renewal;

import org.jspecify.annotations.NullMarked;
