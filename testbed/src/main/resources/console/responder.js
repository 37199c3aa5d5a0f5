// The selected UE's buttons.

(() => {
  /** The last syllable is still on its way to the UE when the key comes up. */
  const TAIL_MS = 200;
  const groupChoice = /** @type {HTMLSelectElement} */ (element("group"));
  const talk = element("talk");
  /** @type {Headset | undefined} */
  let headset;
  /** @type {{ue: string, group?: string} | undefined} */
  let pressed;
  let tail = 0;
  let isOn = true;

  const chosen = () => ({ue: ueChoice.value, group: groupChoice.value || undefined});

  function press() {
    window.clearTimeout(tail);
    if (pressed) return;
    pressed = chosen();
    if (headset) headset.sending = true;
    act({...pressed, do: "press"});
  }

  function release() {
    if (pressed) act({...pressed, do: "release"});
    if (headset) headset.sending = false;
    pressed = undefined;
  }

  function letGo() {
    window.clearTimeout(tail);
    tail = window.setTimeout(release, headset ? TAIL_MS : 0);
  }

  /** @param {boolean} worn */
  function wear(worn) {
    release();
    headset?.close();
    headset = worn ? new Headset(ueChoice.value, () => wear(false)) : undefined;
    element("wear").setAttribute("aria-pressed", String(worn));
    if (worn) talk.focus();
  }

  function choose() {
    groupChoice.replaceChildren(...scenario.ues[ueChoice.selectedIndex].groups.map((name) => new Option(name, name)));
    groupChoice.hidden = groupChoice.length === 0;
    wear(false);
  }

  /** @param {KeyboardEvent} event Space works another control if the keyboard has put the focus there. */
  const isTalkKey = (event) => event.code === "Space" && (event.target === talk || !document.querySelector(":is(button, select):focus-visible:not(.clicked)"));

  /** @param {State} state */
  function show({ues, talking, waiting, selected}) {
    const ue = ues[ueChoice.selectedIndex];
    const status = talking.some((user) => user.ue === ue.name) ? "talking" : waiting.some((user) => user.ue === ue.name) ? "waiting" : "";
    isOn = ue.on;
    talk.className = pressed ? status : "";
    setText("talk", pressed ? {talking: "You have the floor", waiting: "Waiting for the floor", "": "No floor"}[status] : `Hold space to ${headset ? "talk" : "press"}`);
    setText("power", ue.on ? "Switch off" : "Switch on");
    setText("heard", headset ? `You have heard ${headset.heardSeconds.toFixed(1)} s of voice.` : "");
    const way = !ue.on ? "switched off" : ue.relay ? `behind ${ue.relay}` : ue.cell ? `in cell ${ue.cell}` : "with no cell";
    setText("ue-facts", `At ${Math.round(ue.at[0])}, ${Math.round(ue.at[1])} m, ${way}`);
    const items = d3.select("#news").html("").selectAll("li").data(selected.news).join("li");
    items.append("time").text(({at}) => `${at.toFixed(1)} s`);
    items.append("span").text(({group, text}) => (group && groupChoice.length > 1 ? `${group}: ${text}` : text));
  }

  document.addEventListener("pointerdown", ({target}) => /** @type {Element} */ (target).closest("button, select")?.classList.add("clicked"));
  document.addEventListener("focusout", ({target}) => /** @type {Element} */ (target).classList.remove("clicked"));
  document.addEventListener("keydown", (event) => {
    if (!isTalkKey(event)) return;
    event.preventDefault();
    press();
  });
  document.addEventListener("keyup", (event) => {
    if (event.code !== "Space" || !pressed) return;
    event.preventDefault();
    letGo();
  });
  talk.addEventListener("pointerdown", (event) => {
    talk.setPointerCapture(event.pointerId);
    press();
  });
  talk.addEventListener("lostpointercapture", letGo);
  window.addEventListener("blur", release);
  window.addEventListener("pagehide", release);
  element("wear").addEventListener("click", () => wear(!headset));
  element("power").addEventListener("click", () => act({ue: ueChoice.value, do: isOn ? "switch-off" : "switch-on"}));
  document.querySelectorAll("[data-do]").forEach((button) => button.addEventListener("click", () => act({...chosen(), do: button.getAttribute("data-do") ?? ""})));
  ueChoice.addEventListener("change", choose);
  choose();
  views.push(show);
})();
