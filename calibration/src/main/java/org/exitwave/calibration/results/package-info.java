/** The tables that every model gives, so that writing, scoring and drawing exist once. */
@NullMarked
package org.exitwave.calibration.results;

import org.jspecify.annotations.NullMarked;
