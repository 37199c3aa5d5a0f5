// Drawing code for maps.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {name: string, look: Look, ringed?: boolean, hollow?: boolean, size?: number}} Place */
/** @typedef {{name: string, x: number[], y: number[]}} Outline */
/** @typedef {{points: Point[], look: Look, width: number, title: string}} Polyline */
/**
 * @typedef {object} Scene
 * @property {Point[]} bounds what the map must have room for
 * @property {Place[]} places
 * @property {Place[]} named those of the places that get their name
 * @property {Outline[]} [buildings]
 * @property {(Point & {radius: number})[]} [discs]
 * @property {Polyline[]} [lines]
 * @property {number} [height]
 */

/** @type {Look} */
const PLAIN = {colour: "#566373", dash: "", symbol: d3.symbolCircle};
/** @type {Look} */
const CELL = {colour: "#18222e", dash: "", symbol: d3.symbolTriangle};

/**
 * Draws a map to one scale in both directions.
 * @param {HTMLElement} host
 * @param {Scene} scene
 */
function drawMap(host, {bounds, places, named, buildings = [], discs = [], lines = [], height = 400}) {
  const [width, left, bottom] = [host.clientWidth - 8, 48, height - 26];
  const svg = canvas(host, height, "Map");
  const [west = 0, east = 0] = d3.extent(bounds, (point) => point.x);
  const [south = 0, north = 0] = d3.extent(bounds, (point) => point.y);
  const metresPerPixel = Math.max((east - west) / (width - left - (named.length > 0 ? 130 : 30)), (north - south) / (bottom - 50), 0.05);
  const around = (/** @type {number} */ middle, /** @type {number} */ pixels) => [-0.5, 0.5].map((side) => middle + side * pixels * metresPerPixel);
  const x = d3.scaleLinear(around((west + east) / 2, width - left), [left, width]).clamp(true);
  const y = d3.scaleLinear(around((south + north) / 2, bottom - 8), [bottom, 8]).clamp(true);
  const metres = (/** @type {d3.NumberValue} */ tick) => (metresPerPixel > 10 ? `${Number(tick) / 1000} km` : `${tick} m`);
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5).tickSize(8 - bottom).tickPadding(6).tickFormat(metres));
  svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(4).tickSize(left - width).tickFormat(metres));

  for (const {name, x: xs, y: ys} of buildings) {
    svg.append("path").attr("class", "building").attr("d", `M${x(xs[0])},${y(ys[0])}H${x(xs[1])}V${y(ys[1])}H${x(xs[0])}Z`).append("title").text(name);
  }
  for (const disc of discs) {
    svg.append("circle").attr("class", "disc").attr("cx", x(disc.x)).attr("cy", y(disc.y)).attr("r", disc.radius / metresPerPixel);
  }
  for (const line of lines.filter((each) => each.points.length > 1)) {
    svg.append("path").attr("d", `M${line.points.map((point) => `${x(point.x)},${y(point.y)}`).join("L")}`).attr("fill", "none")
      .attr("stroke", line.look.colour).attr("stroke-width", line.width).attr("stroke-dasharray", line.look.dash).append("title").text(line.title);
  }
  for (const {name, look, ringed, hollow, size = 60, ...at} of places) {
    const marker = svg.append("g").attr("transform", `translate(${x(at.x)},${y(at.y)})`);
    marker.append("path").attr("d", d3.symbol(look.symbol, size)()).attr("fill", hollow ? "#fff" : look.colour)
      .attr("stroke", hollow ? look.colour : size < 30 ? "none" : "#fff");
    if (ringed) marker.append("circle").attr("r", 9).attr("fill", "none").attr("stroke", look.colour);
    marker.append("title").text(name);
  }
  nameWithoutOverlap(svg, named.map((place) => ({...place, x: x(place.x), y: y(place.y)})));
}

/**
 * Names places that are given in pixels, from the top down, moving each name down until it is clear of the others.
 * @param {Canvas} svg
 * @param {Place[]} places
 */
function nameWithoutOverlap(svg, places) {
  /** @type {{x: number, y: number, width: number}[]} */
  const taken = [];
  for (const place of d3.sort(places, (each) => each.y)) {
    const box = {x: place.x + 22, y: place.y - 10, width: roomFor([place.name])};
    while (taken.some((other) => Math.abs(other.y - box.y) < 13 && box.x < other.x + other.width && other.x < box.x + box.width)) box.y++;
    taken.push(box);
    svg.append("path").attr("d", `M${place.x + 5},${place.y}L${box.x - 2},${box.y}`).attr("stroke", place.look.colour).attr("stroke-width", 0.6);
    label(svg, place.name, box.x, box.y).attr("class", "name");
  }
}
