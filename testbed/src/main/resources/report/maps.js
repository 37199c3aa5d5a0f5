// Drawing code for maps.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {name: string, look: Look, ringed?: boolean, hollow?: boolean, sending?: boolean, chosen?: boolean, size?: number}} Place */
/** @typedef {{name: string, x: number[], y: number[]}} Outline */
/** @typedef {{points: Point[], look: Look, width: number, title: string}} Polyline */
/** @typedef {{x: d3.ScaleLinear<number, number>, y: d3.ScaleLinear<number, number>}} Scales */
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
/** @type {Look} */
const ROUTE = {...PLAIN, colour: "#18222e", dash: "10 3"};
const WAVES = "M-14,-7q-5,7 0,14M-19,-11q-8,11 0,22M14,-7q5,7 0,14M19,-11q8,11 0,22";
const LINKS = [
  {name: "SINR from 20 dB", leastDb: 20, look: {...PLAIN, colour: "#7fb79f"}},
  {name: "from 5 dB", leastDb: 5, look: {...PLAIN, colour: "#c99a2e", dash: "6 3"}},
  {name: "under 5 dB", leastDb: -Infinity, look: {...PLAIN, colour: "#c2492f", dash: "2 3"}},
];

/**
 * @param {Place[]} ends
 * @param {number} sinrDb
 * @returns {Polyline}
 */
function linkLine(ends, sinrDb) {
  const {look} = LINKS.filter(({leastDb}) => sinrDb >= leastDb)[0];
  return {points: ends, look, width: 1.3, title: `${ends[0].name} to ${ends[1].name}: ${sinrDb} dB`};
}

/**
 * Draws a map to one scale in both directions.
 * @param {HTMLElement} host
 * @param {Scene} scene
 * @returns {Scales} from metres to pixels
 */
function drawMap(host, {bounds, places, named, buildings = [], discs = [], lines = [], height = 400}) {
  const [width, left, bottom] = [host.clientWidth - 8, 48, height - 26];
  const svg = canvas(host, height, "Map");
  const [west = 0, east = 0] = d3.extent(bounds, (point) => point.x);
  const [south = 0, north = 0] = d3.extent(bounds, (point) => point.y);
  const metresPerPixel = Math.max((east - west) / (width - left - (named.length > 0 ? 130 : 30)), (north - south) / (bottom - 50), 0.05);
  const around = (/** @type {number} */ middle, /** @type {number} */ pixels) => [-0.5, 0.5].map((side) => middle + side * pixels * metresPerPixel);
  const x = d3.scaleLinear(around((west + east) / 2, width - left), [left, width]);
  const y = d3.scaleLinear(around((south + north) / 2, bottom - 8), [bottom, 8]);
  const metres = (/** @type {d3.NumberValue} */ tick) => (metresPerPixel > 10 ? `${Number(tick) / 1000} km` : `${tick} m`);
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5).tickSize(8 - bottom).tickPadding(6).tickFormat(metres));
  svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(4).tickSize(left - width).tickFormat(metres));
  const box = {x: left, y: 8, width: width - left, height: bottom - 8};
  const ground = svg.append("svg").attr("viewBox", Object.values(box)).style("overflow", "hidden");
  Object.entries(box).forEach(([side, pixels]) => ground.attr(side, pixels));

  for (const {name, x: xs, y: ys} of buildings) {
    ground.append("path").attr("class", "building").attr("d", `M${x(xs[0])},${y(ys[0])}H${x(xs[1])}V${y(ys[1])}H${x(xs[0])}Z`).append("title").text(name);
  }
  for (const disc of discs) {
    ground.append("circle").attr("class", "disc").attr("cx", x(disc.x)).attr("cy", y(disc.y)).attr("r", disc.radius / metresPerPixel);
  }
  for (const line of lines.filter((each) => each.points.length > 1)) {
    ground.append("path").attr("d", `M${line.points.map((point) => `${x(point.x)},${y(point.y)}`).join("L")}`).attr("fill", "none")
      .attr("stroke", line.look.colour).attr("stroke-width", line.width).attr("stroke-dasharray", line.look.dash).append("title").text(line.title);
  }
  for (const {name, look, ringed, hollow, sending, chosen, size = 60, ...at} of places) {
    const marker = ground.append("g").attr("transform", `translate(${x(at.x)},${y(at.y)})`);
    marker.append("path").attr("d", d3.symbol(look.symbol, size)()).attr("fill", hollow ? "#fff" : look.colour)
      .attr("stroke", hollow ? look.colour : size < 30 ? "none" : "#fff");
    if (ringed) marker.append("circle").attr("r", 9).attr("fill", "none").attr("stroke", look.colour);
    if (chosen) marker.append("path").attr("d", "M-12,-6v-6h6M6,-12h6v6M12,6v6h-6M-6,12h-6v-6").attr("fill", "none").attr("stroke", CELL.colour);
    if (sending) marker.append("path").attr("d", WAVES).attr("fill", "none").attr("stroke", look.colour).attr("stroke-width", 2.2);
    marker.append("title").text(name);
  }
  const inPixels = named.map((place) => ({...place, x: x(place.x), y: y(place.y)}));
  nameWithoutOverlap(svg, inPixels.filter((place) => place.x >= left && place.x <= width && place.y >= 0 && place.y <= bottom));
  return {x, y};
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
    const box = {x: place.x + 28, y: place.y - 10, width: roomFor([place.name])};
    while (taken.some((other) => Math.abs(other.y - box.y) < 13 && box.x < other.x + other.width && other.x < box.x + box.width)) box.y++;
    taken.push(box);
    svg.append("path").attr("d", `M${place.x + 5},${place.y}L${box.x - 2},${box.y}`).attr("stroke", place.look.colour).attr("stroke-width", 0.6);
    label(svg, place.name, box.x, box.y).attr("class", "name");
  }
}
