// Fills the report of the cell study.

(() => {
  /** @type {{area: string, runs: number, users: number, width: number, height: number, masts: (Point & {frequency: number})[], table: string[][]}} */
  const study = JSON.parse(element("data").textContent ?? "");
  const metrics = ["Fairness", "Cells measured per selection", "Requests per call", "Mean wait for a channel, s", "Re-selections per user", "Share of talk in outage"];
  const rows = study.table.slice(1);

  headStudy("Cell selection by signal and by load", `${study.area} · ${study.users} users · ${study.masts.length} cells · mean of ${study.runs} half hours`);
  addTable(addSection("All algorithms, on the same users and calls", "The number in a name is the weight of the signal against the load."), [["Algorithm", ...metrics], ...rows]);
  addFigures(addSection("Side by side", "Less is better, except for fairness."), [3, 0, 1, 4].map((metric) => ({
    caption: metrics[metric],
    draw: (host) => drawCounts(host, rows.map((row) => [row[0], Number(row[metric + 1])]), metrics[metric]),
  })));
  const masts = study.masts.map((mast) => ({...mast, name: `frequency ${mast.frequency + 1}`, look: CELL}));
  addFigures(addSection("The cells", "The paper gives no places for them."), [{
    caption: "",
    draw: (host) => drawMap(host, {
      bounds: [{x: 0, y: 0}, {x: study.width, y: study.height}],
      buildings: [{name: "The area", x: [0, study.width], y: [0, study.height]}],
      places: masts,
      named: masts,
    }),
  }]);
})();
