// Fills report.html from the data that is packed into it.

/** @typedef {{count: number, p5: ?number, p25: ?number, p50: ?number, p75: ?number, p95: ?number, p99: ?number, share_under_300: ?number}} Delays */
/** @typedef {{presses: number, results: Record<string, number>, access_time_ms: Delays, mouth_to_ear_ms: Delays, frames_sent: number, frames_heard: number, heard_share: ?number}} Kpis */
/** @typedef {(number | string)[]} Pair distances, with or without their unit */
/** @typedef {{name: string, at: Pair, groups: string[], role: string}} Ue */
/** @typedef {{name?: string, seed: number, groups: {name: string, mode: string, queueing: boolean}[], ues: Ue[], cells: {name: string, at: Pair}[], buildings: {name: string, x: Pair, y: Pair}[]}} Scenario */
/** @typedef {{time: string, completed: boolean, reached_s: number, groups: Record<string, Kpis>, drops: Record<string, number>, lateness_ms: ?{p99: number}, scenario: Scenario}} Summary */
/** @typedef {{summary: Summary, curves: Record<string, {access: number[], mouthToEar: number[]}>, spurts: [number, string, string, number, number][], presses: [number, number, number, string, number[], Rung[]][], words: string[], mapStep: number, frames: MapFrame[], routes: [number, string, string, string][], forwarding: [number, string, number][], modes: [number, string, string, string, number][], sos: [number, string, string, string, string][], energy: Record<string, number>}} ReportData */

const OUTCOMES = [
  {letter: "I", title: "granted at once", colour: "#1c7048"},
  {letter: "Q", title: "granted after queueing", colour: "#2f7fb5"},
  {letter: "D", title: "denied", colour: "#a96a0b"},
  {letter: "F", title: "failed", colour: "#a8331f"},
  {letter: "A", title: "let go first", colour: "#6b7787"},
];
const WINDOW_SECONDS = 120;
const TRUSTED_LATENESS_MS = 10;
const MOST_QUIET_LANES = 24;

/** @type {ReportData} */
const data = JSON.parse(element("data").textContent ?? "");
const {summary} = data;
const {scenario} = summary;
/** @type {[number, string, string, string][]} */
const refusals = data.presses.filter((press) => "DF".includes(press[3])).map(([at, ue, group, letter]) => [at, data.words[ue], data.words[group], letter]);
const PRIVATE = "(private)";
const privateCalls = PRIVATE in summary.groups ? [{name: PRIVATE, mode: "on-network", queueing: false}] : [];
const privateUsers = new Set([...data.spurts, ...refusals].filter((row) => row[2] === PRIVATE).map((row) => row[1]));
const groups = [...scenario.groups, ...privateCalls].map((group, i) => ({
  ...group,
  look: lookOf(i),
  kpis: summary.groups[group.name],
  members: scenario.ues.filter((ue) => (group.name === PRIVATE ? privateUsers.has(ue.name) : ue.groups.includes(group.name))),
}));

const whole = d3.format(",");
const millis = (/** @type {?number} */ value) => (value === null ? "–" : d3.format(",.1f")(value));
/** Rounds down, so that 100% means all. */
const percent = (/** @type {?number} */ share) => (share === null ? "–" : d3.format(".1%")(Math.floor(1000 * share + 1e-9) / 1000));
const plural = (/** @type {number} */ count, /** @type {string} */ one, many = `${one}s`) => `${whole(count)} ${count === 1 ? one : many}`;

function fillHeader() {
  const name = scenario.name ?? "scenario";
  document.title = `${name}: MCPTT run report`;
  element("title").textContent = name;
  const lateness = summary.time === "real" ? summary.lateness_ms : null;
  element("facts").textContent = [
    `${whole(summary.reached_s)} s in ${summary.time} time`,
    `${plural(scenario.ues.length, "UE")} in ${plural(scenario.groups.length, "group")}`,
    `seed ${scenario.seed}`,
    ...(lateness ? [`host lateness ${millis(lateness.p99)} ms at the 99th percentile`] : []),
  ].join(" · ");
  element("notices").textContent = [
    summary.completed ? "" : "This run was cut short. ",
    lateness && lateness.p99 > TRUSTED_LATENESS_MS ? "The host ran late, and the delays below include that." : "",
  ].join("");
}

function fillCards() {
  for (const {name, mode, queueing, look, kpis, members} of groups) {
    const card = d3.select("#cards").append("article").attr("class", "card").style("border-top-color", look.colour);
    const remotes = members.filter((ue) => ue.role === "remote").length;
    const path = mode === "off-network" ? "direct over the sidelink" : mode === "auto" ? "by whichever way works" : remotes > 0 ? `${remotes} behind a relay` : "through the network";
    card.append("h3").text(name);
    card.append("p").attr("class", "note").text(`${plural(members.length, "user")}, ${path}${queueing ? ", queueing" : ""}`);

    const list = card.append("dl");
    const add = (/** @type {string} */ title, /** @type {string} */ value, /** @type {string} */ detail, verdict = "") => {
      list.append("dt").text(title);
      list.append("dd").attr("class", "value").text(value);
      list.append("dd").attr("class", `detail ${verdict}`).text(detail);
    };
    const addDelay = (/** @type {string} */ title, /** @type {Delays} */ delays, /** @type {string} */ sample) => {
      if (delays.share_under_300 === null) return add(title, "–", `no ${sample}s`);
      const verdict = mode === "off-network" ? "" : delays.share_under_300 >= 0.95 ? "met" : "missed";
      const mark = {"": "", met: "✓ ", missed: "✗ "}[verdict];
      add(title, `${millis(delays.p50)} ms`, `${mark}${percent(delays.share_under_300)} of ${plural(delays.count, sample)} under 300 ms`, verdict);
    };
    addDelay("Median access time", kpis.access_time_ms, "grant");
    addDelay("Median mouth-to-ear", kpis.mouth_to_ear_ms, "reception");
    add("Voice heard", percent(kpis.heard_share), `${whole(kpis.frames_heard)} of ${plural(kpis.frames_sent, "frame")}`);
  }
}

function fillLegends() {
  addLineLegend(d3.select("#legend"), groups);
  for (const {letter, title, colour} of OUTCOMES) {
    const entry = d3.select("#outcome-legend").append("span");
    entry.append("b").style("color", colour).text(letter);
    entry.append("span").text(title);
  }
}

function fillPercentiles() {
  const table = d3.select("#percentiles");
  addRow(table, "th", ["Milliseconds", "Group", "Samples", "5%", "25%", "Median", "75%", "95%", "99%"]);
  for (const [title, key] of /** @type {const} */ ([["Access time", "access_time_ms"], ["Mouth-to-ear", "mouth_to_ear_ms"]])) {
    groups.forEach(({name, kpis}, i) => {
      const {count, p5, p25, p50, p75, p95, p99} = kpis[key];
      addRow(table, "td", [i === 0 ? title : "", name, whole(count), ...[p5, p25, p50, p75, p95, p99].map(millis)]);
    });
  }
}

const slider = /** @type {HTMLInputElement} */ (element("window-start"));
const spurtsOf = d3.group(data.spurts, (spurt) => spurt[2], (spurt) => spurt[1]);
const refusalsOf = d3.group(refusals, (press) => press[2], (press) => press[1]);
const lanes = groups.flatMap((group) => group.members.map((ue) => ({
  name: group.name === PRIVATE ? `${ue.name} ${PRIVATE}` : ue.groups.length > 1 ? `${ue.name} (${group.name})` : ue.name,
  look: group.look,
  bars: (spurtsOf.get(group.name)?.get(ue.name) ?? []).map(([from, , , length, heard]) => (
    {from, to: from + length, hollow: heard < 0.9, title: `${length} s from ${from.toFixed(2)} s, ${percent(heard)} heard`})),
  crosses: (refusalsOf.get(group.name)?.get(ue.name) ?? []).map(([at, , , letter]) => (
    {at, title: `${letter === "D" ? "Denied" : "Failed"} at ${at.toFixed(2)} s`})),
  onPick: (/** @type {number} */ seconds) => explainPress(ue.name, group.name, seconds),
})));

function drawTimeline() {
  const start = slider.valueAsNumber;
  const end = Math.max(start + 1, Math.min(start + WINDOW_SECONDS, summary.reached_s));
  element("window-text").textContent = `${whole(start)} to ${whole(end)} s`;
  const active = lanes.filter(({bars, crosses}) => bars.some((bar) => bar.to >= start && bar.from <= end) || crosses.some(({at}) => at >= start && at <= end));
  drawLanes(element("timeline"), lanes.length > MOST_QUIET_LANES ? active : lanes, [start, end]);
  if (summary.reached_s > WINDOW_SECONDS) {
    const rows = groups.map(({name, look}) => ({name, look, spurts: data.spurts.filter((spurt) => spurt[2] === name).map(([from, , , length]) => ({from, to: from + length}))}));
    drawOverview(element("overview"), rows, summary.reached_s, [start, end], (seconds) => {
      slider.valueAsNumber = Math.round(seconds - WINDOW_SECONDS / 2);
      drawTimeline();
    });
  }
}

function draw() {
  drawCdfs(element("access"), groups.map((group) => ({...group, sorted: data.curves[group.name].access})), "Distribution of access time");
  drawCdfs(element("mouth-to-ear"), groups.map((group) => ({...group, sorted: data.curves[group.name].mouthToEar})), "Distribution of mouth-to-ear latency");
  drawShares(element("outcomes"), groups.map(({name, kpis}) => ({name, parts: OUTCOMES.map((outcome) => ({...outcome, count: kpis.results[outcome.letter]}))})));
  drawCounts(element("drops"), Object.entries(summary.drops), "Packets lost, by reason");
  drawTimeline();
}

fillHeader();
fillCards();
fillLegends();
fillPercentiles();
element("scenario").textContent = JSON.stringify(scenario, null, 2);
element("window").hidden = summary.reached_s <= WINDOW_SECONDS;
slider.max = String(Math.max(0, Math.ceil(summary.reached_s - WINDOW_SECONDS)));
// A long run opens at the middle of its talk, since its first minutes may be silent.
slider.valueAsNumber = summary.reached_s > 5 * WINDOW_SECONDS ? Math.floor(d3.median(data.spurts, (spurt) => spurt[0]) ?? 0) : 0;
slider.addEventListener("input", drawTimeline);
window.addEventListener("resize", draw);
draw();
