/** Reports, comparisons and printed tables, all made from result folders and nothing else. */
@NullMarked
package org.exitwave.scenarios.report;

import org.jspecify.annotations.NullMarked;
