/** Published data sets by name: where they are, and how they reach the user's cache. */
@NullMarked
package org.exitwave.calibration.catalogue;

import org.jspecify.annotations.NullMarked;
