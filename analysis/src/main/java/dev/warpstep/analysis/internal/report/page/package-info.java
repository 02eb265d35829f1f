/**
 * The parts of any report: a page of sections that hold paragraphs, tables and charts. Every string
 * given to them is shown as text, never as markup.
 */
@NullMarked
package dev.warpstep.analysis.internal.report.page;

import org.jspecify.annotations.NullMarked;
