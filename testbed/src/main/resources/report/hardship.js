// Fills the parts of report.html on interruptions, SOS calls and batteries.

(() => {
  const MOST_ROWS = 200;
  const MOST_BARS = 12;
  const seconds = d3.format(",.2f");

  const before = new Map();
  const changes = data.modes.map(([at, ue, group, mode, gap]) => {
    const from = before.get(`${ue},${group}`);
    before.set(`${ue},${group}`, mode);
    return {at, ue, group, from, mode, gap};
  }).filter((change) => change.from);
  element("modes-section").hidden = changes.length === 0;
  const longest = d3.max(changes, (change) => change.gap) ?? 0;
  element("modes-note").textContent = `${plural(changes.filter((change) => change.gap > 0).length, "interruption")}, the longest of ${seconds(longest)} s. `
    + `Each runs from the last sign of the old way to the moment when a press would take the new one.${changes.length > MOST_ROWS ? " All are in modes.csv." : ""}`;
  const modes = d3.select("#modes");
  addRow(modes, "th", ["User", "Change", "At, s", "Interruption, s"]);
  changes.slice(0, MOST_ROWS).forEach(({at, ue, group, from, mode, gap}) => (
    addRow(modes, "td", [`${ue} (${group})`, `${from} → ${mode}`, seconds(at), gap > 0 ? seconds(gap) : "none"])));

  element("sos-section").hidden = data.sos.length === 0;
  const calls = d3.select("#sos");
  addRow(calls, "th", ["Caller", "Outcome", "Called at, s", "Took, s", "Sendings"]);
  for (const rows of d3.group(data.sos, (row) => row[3]).values()) {
    const arrival = rows.find((row) => row[4] === "delivered");
    addRow(calls, "td", [
      rows[0][2],
      arrival ? `✓ delivered by ${arrival[1]}` : "✗ not delivered",
      seconds(rows[0][0]),
      arrival ? seconds(arrival[0] - rows[0][0]) : "–",
      whole(rows.filter((row) => row[4] === "sent").length),
    ]);
  }

  const thirstiest = d3.sort(Object.entries(data.energy), (entry) => -entry[1]).slice(0, MOST_BARS);
  element("energy-section").hidden = thirstiest.length === 0;
  const drawEnergy = () => drawCounts(element("energy"), thirstiest, "Energy used");
  window.addEventListener("resize", drawEnergy);
  drawEnergy();
})();
