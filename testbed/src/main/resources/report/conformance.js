// The page of a conformance run: a row for each case, which opens to its steps and its ladder.

/**
 * @typedef {object} CaseResult
 * @property {string} id
 * @property {string} title
 * @property {string} verdict
 * @property {string} reason
 * @property {number} stop the step at which the case stopped, or 0
 * @property {[string, string][]} purposes each with its verdict
 * @property {[number, string, string, string][]} steps purpose, direction, message and checks
 * @property {[number, number, string, string, string][]} ladder milliseconds, step, from, to and message
 */

/** @type {{tested: string, cases: CaseResult[]}} */
const suite = JSON.parse(element("data").textContent ?? "");

/**
 * @param {HTMLElement} host
 * @param {CaseResult} result
 */
function drawCase(host, result) {
  const table = d3.select(host).append("div").attr("class", "scroll").append("table").attr("class", "steps");
  /** @type {(kind: string, cells: string[]) => d3.Selection<HTMLTableRowElement, unknown, null, undefined>} */
  const row = (kind, cells) => table.append("tr").call((added) => added.selectAll("*").data(cells).join(kind).text((cell) => cell));
  row("th", ["Step", "Direction", "Message", "Fields and checks", "Verdict"]);
  result.steps.forEach(([purpose, ...cells], i) => {
    if (i === 0 || purpose !== result.steps[i - 1][0]) {
      const [text, verdict] = purpose === 0 ? ["Preamble", ""] : result.purposes[purpose - 1];
      row("th", [purpose === 0 ? text : `Purpose ${purpose}: ${text}`, verdict]).select("th").attr("colspan", 4);
    }
    const stopped = i + 1 === result.stop;
    row("td", [String(i + 1), ...cells, stopped ? result.verdict : result.stop && i >= result.stop ? "not reached" : ""]).classed("stopped", stopped);
  });
  const ladder = /** @type {HTMLElement} */ (d3.select(host).append("div").attr("class", "scroll").append("div").node());
  const first = result.steps.some(([, direction]) => direction.startsWith("user")) ? ["user", "client"] : ["server"];
  drawLadder(ladder, "ms, step", first, d3.sort(result.ladder, ([time]) => time).map(([time, step, from, to, text]) =>
    ({when: `${time}, ${step}`, from, to, text, strong: from !== "user" && to !== "user", failed: step === result.stop})));
}

const tally = d3.rollups(suite.cases, (alike) => alike.length, (result) => result.verdict);
headStudy("Conformance", `${suite.tested}: ${tally.map(([verdict, count]) => `${count} ${verdict}`).join(", ")}`);
const caseList = addSection("Cases", "The cases mirror the test purposes of TS 36.579. Passing them is no certification.");
for (const result of d3.sort(suite.cases, (each) => !each.stop)) {
  const details = caseList.append("details").attr("class", "case");
  const summary = details.append("summary");
  summary.append("b").attr("class", result.stop ? "missed" : result.verdict === "PASS" ? "met" : null).text(result.verdict);
  summary.append("span").text(`${result.id} ${result.title}`);
  if (result.reason) details.append("p").attr("class", result.stop ? "missed" : "note").text(result.reason);
  if (result.steps.length === 0) continue;
  const host = /** @type {HTMLElement} */ (details.append("div").node());
  details.on("toggle", () => host.childElementCount === 0 && drawCase(host, result)).property("open", result.stop > 0);
}
