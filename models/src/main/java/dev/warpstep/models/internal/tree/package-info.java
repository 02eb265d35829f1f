/** Trees in an LP's arrays, which choose among very many things without a search. */
@NullMarked
package dev.warpstep.models.internal.tree;

import org.jspecify.annotations.NullMarked;
