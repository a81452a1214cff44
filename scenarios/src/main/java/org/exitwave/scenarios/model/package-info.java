/** What a model is, what it works with and what it returns. */
@NullMarked
package org.exitwave.scenarios.model;

import org.jspecify.annotations.NullMarked;
