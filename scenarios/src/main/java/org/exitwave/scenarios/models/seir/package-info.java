/** The SEIR model. */
@NullMarked
package org.exitwave.scenarios.models.seir;

import org.jspecify.annotations.NullMarked;
