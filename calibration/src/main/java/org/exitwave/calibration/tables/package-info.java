/** Text and CSV, in and out: the one place that decodes files and formats numbers. */
@NullMarked
package org.exitwave.calibration.tables;

import org.jspecify.annotations.NullMarked;
