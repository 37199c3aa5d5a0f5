// The page's line to the run: it asks for the state, and sends actions.

/** @typedef {{ue: string, group: string}} User */
/** @typedef {User & {at: number, text: string}} Moment */
/** @typedef {{sinr_db: number, measured: boolean}} Signal */
/** @typedef {{name: string, on: boolean, at: number[], cell: string, relay: string, forwarding: boolean, routes: string[]}} LiveUe */
/** @typedef {{name: string, states: Record<string, string>, news: Moment[], neighbours: (Signal & {name: string})[], ladder: {at: number, from: string, to: string, message: string, loss: string}[]}} Detail */
/**
 * @typedef {object} State
 * @property {number} time_s
 * @property {"starting" | "running" | "ended"} phase
 * @property {LiveUe[]} ues
 * @property {(Signal & {a: string, b: string})[]} links
 * @property {string[]} failed_cells
 * @property {User[]} talking
 * @property {(User & {position: ?number})[]} waiting
 * @property {Record<string, number>} drops
 * @property {{p99: number}} lateness_ms
 * @property {Detail} selected
 * @property {{spurts: (User & {from: number, to: number})[], refusals: Moment[], access: Record<string, number[]>, mouthToEar: Record<string, number[]>}} page
 */

/** @type {{name: string, duration_s: number, groups: {name: string}[], ues: {name: string, groups: string[], role: string}[], cells: {name: string, at: string[]}[], buildings: {name: string, x: string[], y: string[]}[]}} */
const scenario = JSON.parse(element("data").textContent ?? "");
const token = new URLSearchParams(location.search).get("token") ?? "";
const ueChoice = /** @type {HTMLSelectElement} */ (element("ue"));
const groups = scenario.groups.map(({name}, i) => ({name, look: lookOf(i)}));
const lookOfGroup = (/** @type {string} */ name) => groups.find((group) => group.name === name)?.look ?? PLAIN;

/** @type {((state: State) => void)[]} */
const views = [];
/** Actions go one after another, so that a release never overtakes its press. */
let lastAction = Promise.resolve();
let noticeTimer = 0;

/**
 * @param {string} path
 * @param {Record<string, string>} [parameters]
 */
function api(path, parameters = {}) {
  return `/api/${path}?${new URLSearchParams({...parameters, token})}`;
}

/** @param {string} text */
function notify(text) {
  setText("notices", text);
  window.clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => setText("notices", ""), 4000);
}

/**
 * Leaves an element alone if it has the text, so that a screen reader does not say it again.
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** @param {Record<string, string | number[] | undefined>} step */
function act(step) {
  lastAction = lastAction
    .then(() => fetch(api("actions"), {method: "POST", body: JSON.stringify(step), keepalive: true}))
    .then(async (response) => (response.ok ? undefined : notify((await response.json()).error)))
    .catch(() => notify("The run cannot be reached, so that was not done."));
}

/** @returns {Promise<State | string>} the state, or why there is none */
async function fetchState() {
  try {
    const response = await fetch(api("state", {ue: ueChoice.value}), {signal: AbortSignal.timeout(5000)});
    return response.ok ? await response.json() : "Another run is at this address. Open the URL that it printed.";
  } catch {
    return "The run cannot be reached. Trying again.";
  }
}

async function follow(ended = false) {
  const state = await fetchState();
  if (typeof state === "string") {
    notify(ended ? "The run has ended. Its report, and what you did as played.yaml, are in its results." : state);
    window.setTimeout(follow, 1000, ended);
  } else {
    window.setTimeout(follow, 250, state.phase === "ended");
    if (!document.hidden) views.forEach((show) => show(state));
  }
}

document.title = `${scenario.name}: MCPTT console`;
setText("title", scenario.name);
Object.assign(element("save"), {href: api("scenario"), download: `${scenario.name}.yaml`});
scenario.ues.forEach(({name}) => ueChoice.add(new Option(name, name)));
window.addEventListener("load", () => follow());
