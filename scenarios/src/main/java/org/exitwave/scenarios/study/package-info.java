/** Study files: their keys, and reading them with messages that name the line. */
@NullMarked
package org.exitwave.scenarios.study;

import org.jspecify.annotations.NullMarked;
