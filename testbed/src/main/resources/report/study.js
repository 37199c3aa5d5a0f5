// The parts from which each study builds its page.

/**
 * @param {string} title
 * @param {string} facts
 */
function headStudy(title, facts) {
  document.title = `${title}: MCPTT study`;
  element("study-title").textContent = title;
  element("facts").textContent = facts;
}

/**
 * @param {string} heading
 * @param {string} note
 */
function addSection(heading, note) {
  const section = d3.select("#study").append("section").attr("class", "panel");
  section.append("h2").text(heading);
  section.append("p").attr("class", "note").text(note);
  return section;
}

/**
 * @param {d3.Selection<HTMLElement, unknown, HTMLElement, unknown>} section
 * @param {string[][]} rows the header first
 */
function addTable(section, rows) {
  const table = section.append("div").attr("class", "scroll").append("table");
  rows.forEach((row, i) => table.append("tr").selectAll("*").data(row).join(i === 0 ? "th" : "td").text((cell) => cell || "–"));
}

/**
 * Adds figures side by side, and draws each now and whenever the window changes.
 * @param {d3.Selection<HTMLElement, unknown, HTMLElement, unknown>} section
 * @param {{caption: string, draw: (host: HTMLElement) => void}[]} figures
 */
function addFigures(section, figures) {
  const row = section.append("div").attr("class", "pair");
  const hosts = figures.map(({caption}) => {
    const figure = row.append("figure");
    figure.append("figcaption").append("b").text(caption);
    return /** @type {HTMLElement} */ (figure.append("div").node());
  });
  const drawAll = () => figures.forEach((figure, i) => figure.draw(hosts[i]));
  window.addEventListener("resize", drawAll);
  drawAll();
}
