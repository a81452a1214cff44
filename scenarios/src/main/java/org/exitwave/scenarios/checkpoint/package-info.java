/** Checkpoints, so that a killed run resumes to the same bytes. No Java serialisation is read or written. */
@NullMarked
package org.exitwave.scenarios.checkpoint;

import org.jspecify.annotations.NullMarked;
