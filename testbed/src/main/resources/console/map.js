// The live map, and the dragging of UEs on it.

(() => {
  const MOST_NAMES = 30;
  const GRIP_PIXELS = 16;
  const MOVE_INTERVAL_MS = 400;
  const host = element("map");
  const cells = scenario.cells.map(({name, at}) => ({name, look: CELL, x: parseFloat(at[0]), y: parseFloat(at[1])}));
  const buildings = scenario.buildings.map(({name, x, y}) => ({name, x: x.map(parseFloat), y: y.map(parseFloat)}));
  const SERVED = {...PLAIN, colour: "#8d99a8", dash: "1 4"};

  /** @type {State | undefined} */
  let state;
  /** @type {Point[]} */
  let bounds = [];
  /** @type {Scales} */
  let scales;
  /** @type {Place[]} */
  let ues = [];
  /** Where the user has put a UE, until the run shows it there. */
  let moved = {name: "", x: 0, y: 0, until: 0};
  /** @type {{ue?: string, pixel: number[], sentAt: number, hasMoved: boolean} | undefined} */
  let drag;
  let drawn = "";

  function draw() {
    if (!state) return;
    const talkers = new Set(state.talking.map(({ue}) => ue));
    const relays = new Set(state.ues.map(({relay}) => relay));
    const failed = state.failed_cells;
    ues = state.ues.map(({name, on, at, forwarding}, i) => ({
      ...(moved.name === name && (drag || performance.now() < moved.until) ? {x: moved.x, y: moved.y} : {x: at[0], y: at[1]}),
      name, look: lookOfGroup(scenario.ues[i].groups[0]), size: 90, hollow: !on, ringed: forwarding || relays.has(name),
      sending: talkers.has(name), chosen: name === ueChoice.value,
    }));
    if (bounds.length === 0) return fit(ues);
    const masts = cells.map((cell) => ({...cell, size: 140, hollow: failed.includes(cell.name)}));
    const path = (/** @type {string[]} */ names) => names.flatMap((name) => ues.find((ue) => ue.name === name) ?? []);
    const routes = state.ues.flatMap(({name, relay, routes: own}) => (own.length > 0 || !relay ? own.map((route) => route.split(">")) : [[name, relay]]));
    const lines = [
      ...state.ues.map(({name, cell}, i) => ({points: [ues[i], ...masts.filter((mast) => mast.name === cell)], look: SERVED, width: 1, title: `${name} in ${cell}`})),
      ...state.links.map(({a, b, sinr_db}) => linkLine(path([a, b]), sinr_db)),
      ...routes.map((route) => ({points: path(route), look: ROUTE, width: 2.5, title: route.join(" → ")})),
    ];
    const named = [...masts, ...ues.filter((ue) => ues.length <= MOST_NAMES || ue.sending || ue.chosen)];
    const scene = {bounds, buildings, lines, named, places: [...masts, ...ues], height: Math.min(480, 1.1 * host.clientWidth)};
    const fingerprint = JSON.stringify([bounds, ues, masts, host.clientWidth, lines.map((line) => line.title)]);
    if (fingerprint !== drawn) scales = drawMap(host, scene);
    drawn = fingerprint;
  }

  /** @param {Point[]} places */
  function fit(places) {
    const [[west = 0, east = 0], [south = 0, north = 0]] = [d3.extent(places, ({x}) => x), d3.extent(places, ({y}) => y)];
    bounds = [{x: west - 5, y: south - 5}, {x: east + 5, y: north + 5}];
    draw();
  }

  /** @param {number} factor */
  function zoom(factor) {
    const middle = {x: (bounds[0].x + bounds[1].x) / 2, y: (bounds[0].y + bounds[1].y) / 2};
    bounds = bounds.map(({x, y}) => ({x: middle.x + (x - middle.x) / factor, y: middle.y + (y - middle.y) / factor}));
    draw();
  }

  /**
   * @param {string} name
   * @param {number[]} pixel
   */
  function put(name, [x, y]) {
    moved = {name, x: Math.round(10 * scales.x.invert(x)) / 10, y: Math.round(10 * scales.y.invert(y)) / 10, until: performance.now() + 1000};
    draw();
  }

  const sendMove = () => act({ue: moved.name, do: "move", to: [moved.x, moved.y]});

  host.addEventListener("pointerdown", (event) => {
    const pixel = d3.pointer(event, host);
    const distance = (/** @type {Point} */ ue) => Math.hypot(scales.x(ue.x) - pixel[0], scales.y(ue.y) - pixel[1]);
    const ue = d3.least(ues.filter((each) => distance(each) < GRIP_PIXELS), distance)?.name;
    drag = {ue, pixel, sentAt: performance.now(), hasMoved: false};
    moved.name = "";
    host.setPointerCapture(event.pointerId);
    if (ue && ue !== ueChoice.value) {
      ueChoice.value = ue;
      ueChoice.dispatchEvent(new Event("change"));
    }
  });
  host.addEventListener("pointermove", (event) => {
    const pixel = d3.pointer(event, host);
    if (!drag || (!drag.hasMoved && Math.hypot(pixel[0] - drag.pixel[0], pixel[1] - drag.pixel[1]) < 4)) return;
    if (drag.ue) {
      put(drag.ue, pixel);
    } else {
      const [east, north] = [scales.x.invert(drag.pixel[0]) - scales.x.invert(pixel[0]), scales.y.invert(drag.pixel[1]) - scales.y.invert(pixel[1])];
      bounds = bounds.map(({x, y}) => ({x: x + east, y: y + north}));
      draw();
    }
    Object.assign(drag, {pixel, hasMoved: true});
    if (drag.ue && performance.now() - drag.sentAt > MOVE_INTERVAL_MS) {
      drag.sentAt = performance.now();
      sendMove();
    }
  });
  host.addEventListener("lostpointercapture", () => {
    if (drag?.ue && drag.hasMoved) sendMove();
    moved.until = performance.now() + 1000;
    drag = undefined;
  });
  host.addEventListener("keydown", (event) => {
    const step = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
    const ue = ues.find(({name}) => name === ueChoice.value);
    if (!step || !ue) return;
    event.preventDefault();
    put(ue.name, [scales.x(ue.x) + GRIP_PIXELS * step[0], scales.y(ue.y) + GRIP_PIXELS * step[1]]);
    sendMove();
  });
  element("fit-ues").addEventListener("click", () => fit(ues));
  element("fit-all").addEventListener("click", () => fit([...cells, ...ues]));
  element("zoom-in").addEventListener("click", () => zoom(2));
  element("zoom-out").addEventListener("click", () => zoom(0.5));

  const hasFailed = (/** @type {{name: string}} */ cell) => state?.failed_cells.includes(cell.name);
  const cellButtons = d3.select("#cells").selectAll("button").data(cells).join("button")
    .on("click", (event, cell) => act({cell: cell.name, do: hasFailed(cell) ? "restore" : "fail"}));
  addMarkerLegend(d3.select("#map-legend"), groups);
  addLineLegend(d3.select("#map-legend"), [...LINKS, {name: "route or relay", look: ROUTE}, {name: "to its cell", look: SERVED}]);
  views.push((next) => {
    state = next;
    cellButtons.text((cell) => `${hasFailed(cell) ? "Restore" : "Fail"} cell ${cell.name}`);
    draw();
  });
})();
