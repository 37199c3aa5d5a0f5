/** The KPIs, worked out from a run's CSV files, as summary.json, a table and report.html. */
@NullMarked
package mcptt.testbed.report;

import org.jspecify.annotations.NullMarked;
