// Drawing code. Each chart empties the element that it is given and fills its width. None relies on colour alone.

/** @typedef {{colour: string, dash: string, symbol: d3.SymbolType}} Look */
/** @typedef {d3.Selection<SVGSVGElement, unknown, null, undefined>} Canvas */

const LIMIT_MS = 300;
const LETTER_WIDTH = 6.6;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {d3.Selection<d3.BaseType, unknown, HTMLElement, unknown>} table
 * @param {"th" | "td"} kind
 * @param {string[]} cells
 */
function addRow(table, kind, cells) {
  const row = table.append("tr");
  row.selectAll(kind).data(cells).join(kind).text((cell) => cell);
  return row;
}

/**
 * The colour, line and marker of the nth series.
 * @param {number} index
 * @returns {Look}
 */
function lookOf(index) {
  const colours = ["#0b63a8", "#c2570c", "#0f7d5c", "#8a4aa8", "#8a6d00", "#b3305f", "#44505e"];
  const dashes = ["", "7 3", "2 3", "9 3 2 3"];
  const symbols = [d3.symbolCircle, d3.symbolSquare, d3.symbolDiamond, d3.symbolCross, d3.symbolStar];
  return {colour: colours[index % colours.length], dash: dashes[index % dashes.length], symbol: symbols[index % symbols.length]};
}

/**
 * @param {HTMLElement} host
 * @param {number} height
 * @param {string} description
 * @returns {Canvas}
 */
function canvas(host, height, description) {
  host.replaceChildren();
  return d3.select(host).append("svg").attr("width", "100%").attr("viewBox", [0, 0, host.clientWidth, height])
    .attr("role", "img").attr("aria-label", description);
}

/**
 * @param {Canvas} svg
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} [anchor]
 */
function label(svg, text, x, y, anchor = "start") {
  return svg.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(text);
}

/**
 * @template {d3.BaseType} Host
 * @param {d3.Selection<Host, unknown, HTMLElement, unknown>} legend
 * @param {{name: string, look: Look}[]} series
 */
function addLineLegend(legend, series) {
  for (const {name, look} of series) {
    const entry = legend.append("span");
    entry.append("svg").attr("width", 30).attr("height", 10).append("path").attr("d", "M0,5H30")
      .attr("stroke", look.colour).attr("stroke-width", 2.2).attr("stroke-dasharray", look.dash);
    entry.append("span").text(name);
  }
}

/**
 * @template {d3.BaseType} Host
 * @param {d3.Selection<Host, unknown, HTMLElement, unknown>} legend
 * @param {{name: string, look: Look}[]} series
 */
function addMarkerLegend(legend, series) {
  for (const {name, look} of series) {
    const entry = legend.append("span");
    entry.append("svg").attr("width", 14).attr("height", 14).append("path").attr("transform", "translate(7,7)")
      .attr("d", d3.symbol(look.symbol, 60)()).attr("fill", look.colour);
    entry.append("span").text(name);
  }
}

/**
 * The room that the longest of some names needs.
 * @param {string[]} names
 */
function roomFor(names) {
  return 12 + LETTER_WIDTH * (d3.max(names, (name) => name.length) ?? 0);
}

/**
 * Draws cumulative distributions of delay. The axis turns logarithmic when a long tail would flatten the rest.
 * @param {HTMLElement} host
 * @param {{name: string, look: Look, sorted: number[]}[]} series
 * @param {string} description
 */
function drawCdfs(host, series, description) {
  const [width, height, left, bottom] = [host.clientWidth - 12, 290, 40, 250];
  const svg = canvas(host, height, description);
  const [least = 0, most = 0] = d3.extent(series.flatMap((each) => each.sorted));
  const longTail = most > 2 * LIMIT_MS;
  const x = longTail
    ? d3.scaleLog([Math.max(1, 0.8 * Math.min(least, 100)), 1.1 * most], [left, width]).clamp(true)
    : d3.scaleLinear([0, Math.max(most, 1.1 * LIMIT_MS)], [left, width]).nice();
  const y = d3.scaleLinear([0, 1], [bottom, 24]);
  const ticks = longTail ? x.ticks().filter((tick) => /^[13]/.test(String(tick))) : x.ticks(6);
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).tickValues(ticks).tickFormat(d3.format(",")));
  svg.append("g").attr("transform", `translate(${left},0)`)
    .call(d3.axisLeft(y).tickValues([0, 0.25, 0.5, 0.75, 0.95]).tickFormat(d3.format(".0%")).tickSize(left - width));
  label(svg, longTail ? "milliseconds, logarithmic" : "milliseconds", (left + width) / 2, height - 8, "middle");
  svg.append("path").attr("class", "limit").attr("d", `M${x(LIMIT_MS)},${bottom}V20`);
  label(svg, `${LIMIT_MS} ms`, x(LIMIT_MS), 12, "middle");

  for (const {name, look, sorted} of series.filter((each) => each.sorted.length > 0)) {
    const steps = sorted.map((value, i) => `H${x(value)}V${y((i + 1) / sorted.length)}`).join("");
    svg.append("path").attr("d", `M${x(sorted[0])},${y(0)}${steps}`).attr("fill", "none").attr("stroke", look.colour)
      .attr("stroke-width", 2.2).attr("stroke-dasharray", look.dash).append("title").text(name);
  }
}

/**
 * Draws one bar of shares for each row.
 * @param {HTMLElement} host
 * @param {{name: string, parts: {letter: string, title: string, colour: string, count: number}[]}[]} rows
 */
function drawShares(host, rows) {
  const svg = canvas(host, 42 * rows.length, "Shares of each outcome, by group");
  const x = d3.scaleLinear([0, 1], [roomFor(rows.map((row) => row.name)), host.clientWidth]);
  rows.forEach(({name, parts}, i) => {
    const total = d3.sum(parts, (part) => part.count);
    const middle = 42 * i + 18;
    label(svg, name, 0, middle).attr("class", "name");
    if (total === 0) label(svg, "no presses", x(0), middle);
    let done = 0;
    for (const {letter, title, colour, count} of parts.filter((part) => part.count > 0)) {
      const [from, to] = [x(done / total), x((done += count) / total)];
      svg.append("rect").attr("x", from).attr("y", middle - 15).attr("width", Math.max(1, to - from - 1)).attr("height", 30)
        .attr("fill", colour).append("title").text(`${title}: ${count} of ${total}`);
      const text = to - from > 44 ? `${letter} ${d3.format(".0%")(count / total)}` : to - from > 12 ? letter : "";
      label(svg, text, (from + to) / 2, middle, "middle").attr("class", "inside");
    }
  });
}

/**
 * Draws counts as bars, the largest first.
 * @param {HTMLElement} host
 * @param {[string, number][]} counts
 * @param {string} description
 */
function drawCounts(host, counts, description) {
  const svg = canvas(host, 26 * Math.max(1, counts.length), description);
  if (counts.length === 0) label(svg, "none", 0, 12);
  const x = d3.scaleLinear([0, d3.max(counts, (row) => row[1]) ?? 1], [roomFor(counts.map((row) => row[0])), host.clientWidth - 60]);
  d3.sort(counts, (row) => -row[1]).forEach(([name, count], i) => {
    label(svg, name, 0, 26 * i + 12).attr("class", "name");
    svg.append("rect").attr("x", x(0)).attr("y", 26 * i + 4).attr("width", Math.max(1, x(count) - x(0))).attr("height", 16).attr("fill", "#66758a");
    label(svg, d3.format(",")(count), x(count) + 6, 26 * i + 12);
  });
}

/**
 * Draws how much each group talked over a whole run, with a frame around the part that the lanes show.
 * @param {HTMLElement} host
 * @param {{name: string, look: Look, spurts: {from: number, to: number}[]}[]} rows
 * @param {number} seconds
 * @param {[number, number]} shown
 * @param {(seconds: number) => void} onPick
 */
function drawOverview(host, rows, seconds, shown, onPick) {
  const bottom = 22 * rows.length;
  const svg = canvas(host, bottom + 30, "How much each group talked");
  const x = d3.scaleLinear([0, seconds], [roomFor(rows.map((row) => row.name)), host.clientWidth - 14]).clamp(true);
  const slots = Math.max(1, Math.floor((x(seconds) - x(0)) / 4));
  const minutes = d3.scaleLinear([0, seconds / 60], x.range());
  svg.append("g").attr("transform", `translate(0,${bottom})`)
    .call(d3.axisBottom(minutes).ticks(host.clientWidth / 110).tickSize(-bottom).tickPadding(6).tickFormat((tick) => `${tick} min`));
  rows.forEach(({name, look, spurts}, i) => {
    label(svg, name, 0, 22 * i + 11).attr("class", "name");
    const talked = d3.rollup(spurts, (some) => d3.sum(some, (spurt) => spurt.to - spurt.from), (spurt) => Math.floor(slots * spurt.from / seconds));
    const bars = [...talked].map(([slot, busy]) => `M${x((slot + 0.5) * seconds / slots)},${22 * i + 21}v${-1 - 18 * Math.min(1, busy * slots / seconds)}`);
    svg.append("path").attr("d", bars.join("")).attr("stroke", look.colour).attr("stroke-width", 3);
  });
  svg.append("rect").attr("x", x(shown[0])).attr("width", Math.max(2, x(shown[1]) - x(shown[0]))).attr("height", bottom).attr("fill", "none").attr("stroke", "#18222e");
  svg.on("click", (event) => onPick(x.invert(d3.pointer(event)[0])));
}

/**
 * Draws a lane for each user in each group, between two times.
 * @param {HTMLElement} host
 * @param {{name: string, look: Look, bars: {from: number, to: number, hollow: boolean, title: string}[], crosses: {at: number, title: string}[], onPick: (seconds: number) => void}[]} lanes
 * @param {[number, number]} seconds
 */
function drawLanes(host, lanes, [start, end]) {
  const tops = d3.cumsum(lanes, (lane, i) => (i === 0 ? 0 : lane.look === lanes[i - 1].look ? 20 : 32));
  const bottom = (tops[tops.length - 1] ?? 0) + 24;
  const svg = canvas(host, bottom + 24, "Who talked when");
  const x = d3.scaleLinear([start, end], [roomFor(lanes.map((lane) => lane.name)), host.clientWidth - 14]).clamp(true);
  svg.append("g").attr("transform", `translate(0,${bottom})`)
    .call(d3.axisBottom(x).ticks(host.clientWidth / 110).tickSize(-bottom).tickPadding(6).tickFormat((tick) => `${tick} s`));
  lanes.forEach(({name, look, bars, crosses, onPick}, i) => {
    const middle = tops[i] + 10;
    label(svg, name, 0, middle).attr("class", "name");
    svg.append("path").attr("class", "rule").attr("d", `M${x(start)},${middle}H${x(end)}`);
    for (const bar of bars.filter((each) => each.to >= start && each.from <= end)) {
      svg.append("rect").attr("x", x(bar.from)).attr("y", middle - 6).attr("width", Math.max(1, x(bar.to) - x(bar.from))).attr("height", 12)
        .attr("rx", 2).attr("stroke", look.colour).attr("fill", bar.hollow ? "#fff" : look.colour)
        .attr("class", "link").on("click", () => onPick(bar.from)).append("title").text(bar.title);
    }
    for (const cross of crosses.filter((each) => each.at >= start && each.at <= end)) {
      svg.append("path").attr("d", `M${x(cross.at) - 4},${middle - 4}l8,8m0,-8l-8,8`).attr("stroke", "#18222e").attr("stroke-width", 1.5)
        .attr("class", "link").on("click", () => onPick(cross.at)).append("title").text(cross.title);
    }
  });
}

/**
 * @param {HTMLElement} host
 * @param {string} heading of the column of times
 * @param {string[]} leftmost the nodes to put first
 * @param {{when: string, from: string, to: string, text: string, strong: boolean, failed: boolean, lost?: boolean}[]} rungs
 */
function drawLadder(host, heading, leftmost, rungs) {
  const nodes = [...new Set([...leftmost, ...rungs.flatMap(({from, to}) => [from, to])])];
  const [left, step] = [120, 34];
  host.style.minWidth = `${left + Math.max(400, 130 * nodes.length)}px`;
  const height = 44 + step * Math.max(1, rungs.length);
  const svg = canvas(host, height, "A ladder of messages");
  const x = (/** @type {string} */ node) => left + (nodes.indexOf(node) + 0.5) * Math.min(260, (host.clientWidth - left) / nodes.length);
  label(svg, heading, 0, 10);
  for (const node of nodes) {
    label(svg, node, x(node), 10, "middle").attr("class", "name");
    svg.append("path").attr("class", "rule").attr("d", `M${x(node)},22V${height}`);
  }
  if (rungs.length === 0) label(svg, "no message was sent", 0, 44);
  rungs.forEach(({when, from, to, text, strong, failed, lost}, i) => {
    const [start, target, y] = [x(from), x(to), 52 + step * i];
    const way = Math.sign(target - start);
    const end = lost ? target - 30 * way : target;
    const colour = failed ? "#a8331f" : strong ? "#18222e" : "#8d99a8";
    const tip = lost ? "m-4,-4l8,8m0,-8l-8,8" : `m${-7 * way},-4l${7 * way},4l${-7 * way},4`;
    label(svg, when, 0, y);
    svg.append("path").attr("d", `M${start},${y}H${end}${tip}`).attr("fill", "none").attr("stroke", colour).attr("stroke-width", strong ? 2 : 1);
    label(svg, text, (start + target) / 2, y - 10, "middle").style("fill", failed || strong ? colour : "");
  });
}
