// The panels that only show: the clock, floors, delays, drops, and the inside of the selected UE.

(() => {
  const SHOWN_SECONDS = 60;
  const MOST_LANES = 24;
  /** @type {Map<string, string>} */
  const shown = new Map();

  /**
   * Draws a panel unless it already shows the same.
   * @template Content
   * @param {string} id
   * @param {Content} content
   * @param {(host: HTMLElement, content: Content) => void} draw
   */
  function panel(id, content, draw) {
    const fingerprint = JSON.stringify([window.innerWidth, content]);
    if (shown.get(id) !== fingerprint) draw(element(id), content);
    shown.set(id, fingerprint);
  }

  /**
   * @param {HTMLElement} host
   * @param {string[][]} rows the headings first
   */
  function drawTable(host, rows) {
    const table = d3.select(`#${host.id}`).html("");
    rows.forEach((cells, i) => addRow(table, i === 0 ? "th" : "td", cells));
  }

  /** @param {State} state */
  function showFacts({phase, time_s, lateness_ms}) {
    const clock = (/** @type {number} */ seconds) => `${Math.floor(seconds / 60)}:${d3.format("02d")(Math.floor(seconds % 60))}`;
    const when = {starting: "waiting for the nodes", running: `${clock(time_s)} of ${clock(scenario.duration_s)}`, ended: "ended"}[phase];
    setText("facts", `${when} · ${scenario.ues.length} UEs · host lateness ${lateness_ms.p99.toFixed(1)} ms at the 99th percentile`);
  }

  /** @param {State} state */
  function showFloors({talking, waiting}) {
    const names = new Set([...groups.map(({name}) => name), ...[...talking, ...waiting].map(({group}) => group)]);
    panel("floors", [["Group", "Talking", "Waiting"], ...[...names].map((name) => [
      name,
      talking.filter(({group}) => group === name).map(({ue}) => ue).join(", ") || "idle",
      d3.sort(waiting.filter(({group}) => group === name), ({position}) => position ?? Infinity)
        .map(({ue, position}) => (position ? `${position}. ${ue}` : ue)).join(", "),
    ])], drawTable);
  }

  /** @param {State} state */
  function showTimeline({time_s, page: {spurts, refusals}}) {
    const order = (/** @type {User} */ user) => groups.findIndex(({name}) => name === user.group);
    const users = d3.groups([...refusals, ...spurts], ({ue, group}) => `${group}/${ue}`).slice(-MOST_LANES).map(([, [user]]) => user);
    panel("timeline", Math.floor(time_s), (host) => {
      const lanes = d3.sort(users, order, ({ue}) => ue).map(({ue, group}) => {
        const isOwn = (/** @type {User} */ user) => user.ue === ue && user.group === group;
        return {
          name: ue, look: lookOfGroup(group),
          bars: spurts.filter(isOwn).map(({from, to}) => ({from, to, hollow: false, title: `${ue} in ${group}`})),
          crosses: refusals.filter(isOwn).map(({at, text}) => ({at, title: text})),
          onPick: () => Object.assign(ueChoice, {value: ue}).dispatchEvent(new Event("change")),
        };
      });
      const end = Math.max(SHOWN_SECONDS, time_s);
      drawLanes(host, lanes, [end - SHOWN_SECONDS, end]);
    });
  }

  /** @param {State} state */
  function showFigures({page, drops}) {
    for (const [id, curves] of /** @type {const} */ ([["access", page.access], ["mouth-to-ear", page.mouthToEar]])) {
      panel(id, Object.entries(curves), (host, series) => drawCdfs(host, series.map(([name, sorted]) => ({name, sorted, look: lookOfGroup(name)})), `Distribution of ${id}`));
    }
    panel("drops", Object.entries(drops), (host, counts) => drawCounts(host, counts, "Packets lost, by reason"));
  }

  /** @param {State} state */
  function showInside({selected: {name, states, neighbours, ladder}}) {
    setText("inside", `Inside ${name}`);
    panel("states", [["Machine", "State"], ...Object.entries(states).filter(([, state]) => state !== "Terminated")], drawTable);
    panel("neighbours", [["Neighbour", "SINR", "Source"],
      ...d3.sort(neighbours, (each) => each.name).map((each) => [each.name, `${each.sinr_db} dB`, each.measured ? "traffic" : "model"])], drawTable);
    panel("ladder", {name, ladder}, (host) => drawLadder(host, "sent at, s", [name], ladder.map(({at, from, to, message, loss}) => (
      {when: at.toFixed(3), from, to, text: message + (loss ? `: ${loss}` : ""), strong: true, failed: Boolean(loss), lost: Boolean(loss)}))));
  }

  addLineLegend(d3.select("#legend"), groups);
  views.push(showFacts, showFloors, showTimeline, showFigures, showInside);
})();
