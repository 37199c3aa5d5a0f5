// Fills sweep.html from the estimates that are packed into it.

/** @typedef {{point: string, group: string, metric: string, seeds: number, mean: number, margin: ?number}} Estimate */

(() => {
  /** @type {{name: string, runs: number, planned: number, keys: string[], estimates: Estimate[]}} */
  const sweep = JSON.parse(element("data").textContent ?? "");
  const charted = {
    access_time_p50_ms: "Median access time, ms",
    access_time_p95_ms: "95th percentile of access time, ms",
    mouth_to_ear_p50_ms: "Median mouth-to-ear, ms",
    heard_share: "Voice heard",
    immediate_share: "Presses granted at once",
    sidelink_transmissions: "Packets put on the sidelink",
  };
  const distinct = (/** @type {"point" | "group" | "metric"} */ key) => [...new Set(sweep.estimates.map((estimate) => estimate[key]))];
  const [points, names] = [distinct("point"), distinct("group")];
  const formatOf = (/** @type {string} */ metric) => d3.format(metric.endsWith("_share") ? ".1%" : ",.1f");
  const chooser = /** @type {HTMLSelectElement} */ (element("metric"));

  /**
   * Draws a row for each combination of values, and in it a marker with its interval for each group.
   * @param {HTMLElement} host
   * @param {string} metric
   */
  function drawIntervals(host, metric) {
    const own = sweep.estimates.filter((estimate) => estimate.metric === metric);
    const step = 10 * names.length + 14;
    const bottom = step * points.length;
    const svg = canvas(host, bottom + 30, metric);
    const [least = 0, most = 1] = d3.extent(own.flatMap(({mean, margin}) => [mean - (margin ?? 0), mean + (margin ?? 0)]));
    const share = metric.endsWith("_share");
    const x = d3.scaleLinear([Math.max(0, least), share ? Math.min(1, most) : most], [Math.min(roomFor(points), host.clientWidth / 2), host.clientWidth - 20]).nice().clamp(true);
    svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5, share ? "%" : ",").tickSize(-bottom).tickPadding(6));
    points.forEach((point, i) => {
      label(svg, point, 0, step * (i + 0.5)).attr("class", "name");
      svg.append("path").attr("class", "rule").attr("d", `M0,${step * (i + 1)}H${host.clientWidth}`);
    });
    for (const {point, group, mean, margin} of own) {
      const look = lookOf(names.indexOf(group));
      const y = step * points.indexOf(point) + 12 + 10 * names.indexOf(group);
      svg.append("path").attr("d", `M${x(mean - (margin ?? 0))},${y}H${x(mean + (margin ?? 0))}`).attr("stroke", look.colour).attr("stroke-width", 2);
      svg.append("path").attr("transform", `translate(${x(mean)},${y})`).attr("d", d3.symbol(look.symbol, 45)()).attr("fill", look.colour)
        .append("title").text(`${group}: ${formatOf(metric)(mean)}`);
    }
  }

  function fillTable() {
    const format = formatOf(chooser.value);
    const table = d3.select("#estimates").html("");
    addRow(table, "th", [sweep.keys.join(", "), "Group", "Seeds", "Mean", "95% interval"]);
    for (const {point, group, seeds, mean, margin} of sweep.estimates.filter((estimate) => estimate.metric === chooser.value)) {
      addRow(table, "td", [point, group, String(seeds), format(mean), margin === null ? "–" : `± ${format(margin)}`]);
    }
  }

  document.title = `${sweep.name}: MCPTT sweep report`;
  element("sweep-title").textContent = sweep.name;
  element("facts").textContent = `${sweep.runs} runs in virtual time · varying ${[...sweep.keys, "the seed"].join(", ")}`;
  element("notices").textContent = sweep.runs < sweep.planned ? `This sweep was cut short: it is to have ${sweep.planned} runs.` : "";
  addMarkerLegend(d3.select("#legend"), names.map((name, i) => ({name, look: lookOf(i)})));
  const figures = Object.entries(charted).map(([metric, title]) => {
    const figure = d3.select("#intervals").append("figure");
    figure.append("figcaption").append("b").text(title);
    return {metric, host: /** @type {HTMLElement} */ (figure.append("div").node())};
  });
  const drawAll = () => figures.forEach(({host, metric}) => drawIntervals(host, metric));
  distinct("metric").forEach((metric) => chooser.add(new Option(metric, metric, false, metric === "access_time_p50_ms")));
  chooser.addEventListener("change", fillTable);
  window.addEventListener("resize", drawAll);
  fillTable();
  drawAll();
})();
