// Fills the report of the route study.

(() => {
  /** @type {{facts: string, check: string, radius: number, groups: {x: number, y: number, members: number}[], routes: string[][]}} */
  const study = JSON.parse(element("data").textContent ?? "");
  const heads = study.groups.map(({x, y}, i) => ({name: String(i + 1), look: PLAIN, x, y}));
  const routes = study.routes.map(([objective, path], i) => ({
    name: objective,
    look: lookOf(i),
    points: path ? path.split("-").map((node) => heads[Number(node) - 1]) : [],
  }));

  headStudy("Routes by connectivity, delay and trust", `${heads.length} groups · ${study.facts}`);
  const table = addSection("The best route for each objective", `The first is the one that was asked for. Each figure is a product over the links. ${study.check}`);
  addTable(table, [["Objective", "Path", "Connectivity", "Timeliness", "Trust"], ...study.routes.map((row) => [row[0], row[1] || "no route", ...row.slice(2)])]);

  const map = addSection("Where they run", `A marker is a group's head, and its members are within the ${study.radius} m around it.`);
  addLineLegend(map.append("div").attr("class", "legend"), routes);
  addFigures(map, [{
    caption: "",
    draw: (host) => drawMap(host, {
      places: heads,
      named: heads,
      discs: heads.map((head) => ({...head, radius: study.radius})),
      lines: routes.map(({name, look, points}, i) => ({points, look, width: i === 0 ? 4 : 2, title: name})),
      bounds: heads.flatMap(({x, y}) => [-1, 1].map((side) => ({x: x + side * study.radius, y: y + side * study.radius}))),
      height: 640,
    }),
  }]);
})();
