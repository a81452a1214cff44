/** The regional, age-structured model. */
@NullMarked
package org.exitwave.scenarios.models.regional;

import org.jspecify.annotations.NullMarked;
