// "Why was it slow?": a list of presses, and for the chosen one its time in parts and its ladder of messages.

/** @typedef {[sent: number, ended: number, from: number, to: number, message: number, loss: number, critical: number]} Rung */
/** @typedef {{seconds: number, ue: string, group: string, letter: string, parts: number[], total: number, rungs: Rung[]}} Press */

const PARTS = [
  {title: "waiting for a period", colour: "#8a6d00"},
  {title: "air", colour: "#0b63a8"},
  {title: "core network", colour: "#0f7d5c"},
  {title: "retransmission", colour: "#a8331f"},
  {title: "queue", colour: "#8a4aa8"},
  {title: "other", colour: "#6b7787"},
];
const PRESSES_PER_PAGE = 10;

/** @type {Press[]} */
const presses = data.presses.map(([seconds, ue, group, letter, parts, rungs]) => (
  {seconds, ue: data.words[ue], group: data.words[group], letter, parts, total: d3.sum(parts), rungs}));
const [groupChoice, outcomeChoice, orderChoice] = ["press-group", "press-outcome", "press-order"].map((id) => /** @type {HTMLSelectElement} */ (element(id)));
const outcomeOf = (/** @type {Press} */ press) => OUTCOMES.find((outcome) => outcome.letter === press.letter)?.title ?? "";
let firstListed = 0;
/** @type {Press | undefined} */
let chosen;

function matchingPresses() {
  const matching = presses.filter((press) => ["", press.group].includes(groupChoice.value) && outcomeChoice.value.includes(press.letter));
  return orderChoice.value === "slowest" ? d3.sort(matching, (press) => -press.total) : matching;
}

function listPresses() {
  const matching = matchingPresses();
  const page = matching.slice(firstListed, firstListed + PRESSES_PER_PAGE);
  const table = d3.select("#press-list").html("");
  addRow(table, "th", ["User", "Outcome", "Pressed at, s", "Took, ms", "Period", "Air", "Core", "Repeats", "Queue", "Other"]);
  for (const press of page) {
    const row = addRow(table, "td", ["", outcomeOf(press), press.seconds.toFixed(2), ...[press.total, ...press.parts].map((part) => (part === 0 ? "" : millis(part)))]);
    row.classed("chosen", press === chosen).on("click", () => choose(press)).select("td").append("button").text(`${press.ue} (${press.group})`);
  }
  element("press-page").textContent = page.length === 0 ? "no presses" : `${whole(firstListed + 1)} to ${whole(firstListed + page.length)} of ${whole(matching.length)}`;
  element("press-back").toggleAttribute("disabled", firstListed === 0);
  element("press-on").toggleAttribute("disabled", firstListed + PRESSES_PER_PAGE >= matching.length);
}

/** @param {Press | undefined} press */
function choose(press) {
  chosen = press;
  listPresses();
  drawChosen();
}

/**
 * Shows the last press that a user made by some time.
 * @param {string} ue
 * @param {string} group
 * @param {number} seconds
 */
function explainPress(ue, group, seconds) {
  choose(presses.filter((press) => press.ue === ue && press.group === group && press.seconds <= seconds).pop());
  element("press-title").scrollIntoView({block: "center"});
}

function drawChosen() {
  element("press-detail").hidden = !chosen;
  if (!chosen) return;
  element("press-title").textContent = `${chosen.ue} at ${chosen.seconds.toFixed(3)} s: ${outcomeOf(chosen)} after ${millis(chosen.total)} ms`;
  const parts = chosen.parts.map((length, i) => ({...PARTS[i], length})).filter((part) => part.length > 0);
  d3.select("#press-parts").html("").selectAll("span").data(parts).join("span").style("flex-grow", (part) => part.length).style("background", (part) => part.colour);
  const entries = d3.select("#press-legend").html("").selectAll("span").data(parts).join("span");
  entries.append("b").style("color", (part) => part.colour).text((part) => `${millis(part.length)} ms`);
  entries.append("span").text((part) => part.title);
  drawMessages(element("ladder"), chosen);
}

/**
 * Draws a line for each node, and a row for each message in the order of sending.
 * @param {HTMLElement} host
 * @param {Press} press
 */
function drawMessages(host, press) {
  drawLadder(host, "ms after the press", [press.ue], press.rungs.map(([sent, ended, from, to, message, loss, critical]) => {
    const lost = data.words[loss];
    return {
      when: `${millis(sent / 10)} → ${lost ? "lost" : millis(ended / 10)}`, from: data.words[from], to: data.words[to],
      text: data.words[message] + (lost ? `: ${lost}` : ""), strong: Boolean(critical), failed: Boolean(lost), lost: Boolean(lost),
    };
  }));
}

groups.forEach(({name}) => groupChoice.add(new Option(name, name)));
OUTCOMES.forEach(({letter, title}) => outcomeChoice.add(new Option(title, letter)));
[groupChoice, outcomeChoice, orderChoice].forEach((choice) => choice.addEventListener("change", () => {
  firstListed = 0;
  choose(matchingPresses()[0]);
}));
for (const [id, pages] of /** @type {const} */ ([["press-back", -1], ["press-on", 1]])) {
  element(id).addEventListener("click", () => {
    firstListed += pages * PRESSES_PER_PAGE;
    listPresses();
  });
}
window.addEventListener("resize", drawChosen);
choose(matchingPresses()[0]);
