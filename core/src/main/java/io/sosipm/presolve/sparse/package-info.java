/**
 * The search for structure: sign symmetries, cliques and term sparsity. All of it only chooses a
 * pattern to try.
 */
@NullMarked
package io.sosipm.presolve.sparse;

import org.jspecify.annotations.NullMarked;
