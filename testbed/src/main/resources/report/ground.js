// Fills the map of report.html, for the moment that its slider shows.

/** @typedef {{at: number, places: [number, number, number][], links: [number, number, number][]}} MapFrame */

(() => {
  const MOST_NAMES = 30;
  const {frames, routes, forwarding, mapStep} = data;
  const clock = /** @type {HTMLInputElement} */ (element("map-time"));
  const play = element("map-play");
  const numbers = (/** @type {Pair} */ pair) => pair.map((distance) => parseFloat(String(distance)));
  const cells = scenario.cells.map(({name, at}) => ({name, look: CELL, x: numbers(at)[0], y: numbers(at)[1]}));
  const buildings = scenario.buildings.map(({name, x, y}) => ({name, x: numbers(x), y: numbers(y)}));
  const everywhere = frames.flatMap((frame) => frame.places.map(([x, y]) => ({x, y})));
  const forwarders = d3.rollup(forwarding, (rows) => rows[0][2], (row) => row[0], (row) => row[1]);
  let player = 0;

  function drawGround() {
    const now = clock.valueAsNumber;
    const past = frames.filter((frame) => frame.at <= now);
    const frame = past[past.length - 1];
    const ues = scenario.ues.map((ue, i) => {
      const [x, y, on] = frame.places[i];
      const forwarded = forwarders.get(now)?.get(ue.name) ?? 0;
      const look = groups.find((group) => group.name === ue.groups[0])?.look ?? PLAIN;
      return {name: on ? ue.name : `${ue.name} (off)`, look, x, y, hollow: !on, ringed: ue.role === "relay" || forwarded > 0};
    });
    const byName = new Map(scenario.ues.map((ue, i) => [ue.name, ues[i]]));
    const inUse = d3.rollup(routes.filter((route) => route[0] <= now), (rows) => rows[rows.length - 1][3], (route) => `${route[1]}>${route[2]}`);
    const paths = [...inUse.values()].filter((path) => path).map((path) => path.split(">"));
    const lines = [
      ...ues.map((ue, i) => ({points: past.slice(-30).map(({places}) => ({x: places[i][0], y: places[i][1]})), look: {...ue.look, dash: "1 3"}, width: 1, title: `Trail of ${ue.name}`})),
      ...frame.links.map(([a, b, sinr]) => linkLine([ues[a], ues[b]], sinr)),
      ...paths.map((path) => ({points: path.flatMap((name) => byName.get(name) ?? []), look: ROUTE, width: 2.5, title: path.join(" → ")})),
    ];
    element("map-text").textContent = `${whole(now)} s`;
    element("map-routes").textContent = paths.length === 0 ? "" : `Routes: ${paths.map((path) => path.join(" → ")).join("; ")}`;
    drawMap(element("map"), {buildings, places: [...cells, ...ues], named: cells, bounds: [...cells, ...everywhere]});
    drawMap(element("close-up"), {buildings, places: ues, named: ues.length <= MOST_NAMES ? ues : [], lines, bounds: everywhere});
  }

  function pause() {
    window.clearInterval(player);
    player = 0;
    play.textContent = "Play";
  }

  play.addEventListener("click", () => {
    if (player) return pause();
    play.textContent = "Pause";
    if (clock.value === clock.max) clock.valueAsNumber = 0;
    player = window.setInterval(() => {
      clock.stepUp();
      drawGround();
      if (clock.value === clock.max) pause();
    }, 150);
  });
  clock.step = String(mapStep);
  clock.max = String(mapStep * Math.floor(summary.reached_s / mapStep));
  clock.valueAsNumber = forwarding[Math.floor(forwarding.length / 2)]?.[0] ?? 0;
  element("map-controls").hidden = frames.length + routes.length + forwarding.length === 1;
  addLineLegend(d3.select("#map-legend"), [...LINKS, {name: "route", look: ROUTE}]);
  clock.addEventListener("input", drawGround);
  window.addEventListener("resize", drawGround);
  drawGround();
})();
