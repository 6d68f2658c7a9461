/** From the solutions of sparse relaxations to candidates for the judge. */
@NullMarked
package io.sosipm.rounding.sparse;

import org.jspecify.annotations.NullMarked;
