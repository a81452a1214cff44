/** The list of models. */
@NullMarked
package org.exitwave.scenarios.models;

import org.jspecify.annotations.NullMarked;
