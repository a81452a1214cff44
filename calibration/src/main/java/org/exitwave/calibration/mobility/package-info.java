/** Reads Google's mobility reports. */
@NullMarked
package org.exitwave.calibration.mobility;

import org.jspecify.annotations.NullMarked;
