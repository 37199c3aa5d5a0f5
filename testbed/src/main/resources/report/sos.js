// Fills the report of the SOS study.

(() => {
  /** @type {{ues: number, runs: number, channel: string, calls: number, width: number, height: number, range: number, cells: Point[], lost: Record<string, Point[]>, loads: [number, ...string[]][], table: string[][]}} */
  const study = JSON.parse(element("data").textContent ?? "");
  const whole = d3.format(",");
  const protocols = Object.keys(study.lost).map((name, i) => ({name, look: lookOf(i)}));
  const metrics = ["Share of calls delivered", "Mean latency, s", "Messages relayed per phone", "Energy per phone, mJ"];

  /**
   * @param {HTMLElement} host
   * @param {number} metric
   */
  function drawCurves(host, metric) {
    const [width, left, bottom] = [host.clientWidth - 16, 48, 220];
    const svg = canvas(host, bottom + 44, metrics[metric]);
    const points = d3.sort(study.loads.filter((row) => row[metric + 2] !== ""), (row) => row[0])
      .map((row) => ({calls: row[0], protocol: row[1], value: Number(row[metric + 2])}));
    const x = d3.scaleLinear([0, d3.max(study.loads, (row) => row[0]) ?? 1], [left, width]).nice();
    const y = d3.scaleLinear([0, metric === 0 ? 1 : d3.max(points, (point) => point.value) ?? 1], [bottom, 14]).nice();
    svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5));
    svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(5, metric === 0 ? "%" : undefined).tickSize(left - width));
    label(svg, "calls", (left + width) / 2, bottom + 34, "middle");
    for (const {name, look} of protocols) {
      const own = points.filter((point) => point.protocol === name);
      svg.append("path").attr("d", d3.line()(own.map((point) => [x(point.calls), y(point.value)]))).attr("fill", "none")
        .attr("stroke", look.colour).attr("stroke-width", 2).attr("stroke-dasharray", look.dash);
      own.forEach((point) => svg.append("path").attr("transform", `translate(${x(point.calls)},${y(point.value)})`)
        .attr("d", d3.symbol(look.symbol, 55)()).attr("fill", look.colour).append("title").text(`${name}: ${point.value}`));
    }
  }

  headStudy("Emergency calls out of coverage", `${whole(study.ues)} phones · ${study.cells.length} cells · ${study.channel} channel · ${study.runs} run${study.runs === 1 ? "" : "s"}`);
  addTable(addSection(`With ${whole(study.calls)} calls`, "Latency is of the calls that were delivered."), [["Protocol", ...metrics], ...study.table.slice(1)]);

  const curves = addSection("Against load", "Give --calls several numbers for more points.");
  addMarkerLegend(curves.append("div").attr("class", "legend"), protocols);
  addFigures(curves, metrics.map((caption, metric) => ({caption, draw: (host) => drawCurves(host, metric)})));

  const cells = study.cells.map((cell) => ({...cell, name: "cell", look: CELL, radius: study.range}));
  addFigures(addSection("Whose calls were lost", "In the first run. A triangle is a cell, with its reach."), protocols.map(({name, look}) => ({
    caption: `${name}: ${whole(study.lost[name].length)} lost`,
    draw: (host) => drawMap(host, {
      bounds: [{x: 0, y: 0}, {x: study.width, y: study.height}],
      discs: cells,
      places: [...study.lost[name].map((place) => ({...place, name: "lost call", look, size: 14})), ...cells],
      named: [],
      height: 460,
    }),
  })));
})();
