/** The command line. */
@NullMarked
package org.exitwave.scenarios.cli;

import org.jspecify.annotations.NullMarked;
