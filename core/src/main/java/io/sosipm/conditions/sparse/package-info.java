/**
 * Conditions in very many variables, term by term, and the patterns that their certificates may
 * have.
 */
@NullMarked
package io.sosipm.conditions.sparse;

import org.jspecify.annotations.NullMarked;
