/** Priors, samplers and diagnostics, shared by every model. All use FastMath, which rounds alike on every JVM. */
@NullMarked
package org.exitwave.calibration.inference;

import org.jspecify.annotations.NullMarked;
