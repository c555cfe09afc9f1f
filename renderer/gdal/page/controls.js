"use strict";
// The legend, the sliders and the readout. They only choose among what the engine has worked out.

const MOST_LISTED = 6;

/** @param {string} id */
function input(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [color] That of a swatch before the text.
 */
function line(tag, text, color) {
  const made = document.createElement(tag);
  if (color) made.appendChild(document.createElement("i")).style.background = color;
  made.append(text);
  return made;
}

/**
 * Pointing at a row picks it, and a click or a tap holds it.
 * @param {View} view
 * @param {(row: number | undefined) => void} pick
 */
function showLegend({ rows, bar }, pick) {
  const buttons = rows.map(({ label, color }) => line("button", label, color));
  /** @type {number | undefined} */
  let held;
  let shown = held;
  const show = (/** @type {number | undefined} */ row) => {
    buttons.forEach((button, i) => {
      button.classList.toggle("picked", i === row);
      button.setAttribute("aria-pressed", String(i === held));
    });
    if (row !== shown) pick((shown = row));
  };
  /** @type {(target: HTMLElement, rowAt: (event: Event) => number | undefined) => void} */
  const listen = (target, rowAt) => {
    target.onpointerover = (event) => event.pointerType !== "touch" && show(rowAt(event) ?? held);
    target.onfocus = (event) => target.matches(":focus-visible") && show(rowAt(event));
    target.onpointerleave = target.onblur = () => show(held);
    target.onclick = (event) => show((held = held === rowAt(event) ? undefined : rowAt(event)));
  };
  buttons.forEach((button, i) => {
    button.classList.toggle("in-bar", rows[i].steps.length > 0);
    listen(button, () => i);
  });
  // The engine has escaped the bar's texts.
  element("bar").innerHTML = bar;
  listen(element("bar"), ({ target }) => {
    const color = /** @type {Element} */ (target).getAttribute("fill") ?? "";
    const row = rows.findIndex(({ steps }) => steps.includes(color));
    return row < 0 ? undefined : row;
  });
  element("rows").replaceChildren(...buttons);
  const longest = Math.max(0, ...rows.map(({ label }) => label.length));
  element("rows").style.setProperty("--longest", `${longest}ch`);
}

/**
 * Sets the two handles to the ends, and lets them go wherever the variable has a view.
 * @param {Variable} variable
 * @param {(view: View) => void} use
 */
function showStretch({ stops, views }, use) {
  const handles = [input("low"), input("high")];
  const last = Math.max(0, stops.length - 1);
  let places = [0, last];
  const show = () => {
    handles.forEach((handle, i) => {
      handle.max = String(last);
      handle.valueAsNumber = places[i];
      handle.setAttribute("aria-valuetext", stops[places[i]]);
      element(`${handle.id}-text`).textContent = stops[places[i]];
      element("handles").style.setProperty(`--${handle.id}`, `${(100 * places[i]) / last}%`);
    });
  };
  handles.forEach((handle, i) => {
    handle.oninput = () => {
      const wanted = handles.map((own) => own.valueAsNumber);
      while (!views[wanted.join(" ")]) wanted[i] += Math.sign(places[i] - wanted[i]);
      if (wanted[i] !== places[i]) use(views[wanted.join(" ")]);
      places = wanted;
      show();
    };
  });
  element("stretch").hidden = Object.keys(views).length < 2;
  show();
  use(views[places.join(" ")]);
}

/**
 * Shows lines of text beside a point of the view.
 * @param {HTMLElement[]} lines
 * @param {L.Point} point
 * @param {L.Point} room
 */
function showReadout(lines, point, room) {
  const box = element("readout");
  // A screen reader would say it again at each move.
  if (box.innerHTML !== lines.map((own) => own.outerHTML).join("")) box.replaceChildren(...lines);
  const above = point.y - box.offsetHeight - 16;
  box.style.left = `${Math.max(4, Math.min(point.x + 12, room.x - box.offsetWidth - 4))}px`;
  box.style.top = `${above < 4 ? point.y + 20 : above}px`;
}

async function start() {
  element("failure").hidden = true;
  const page = await readPage();
  const { variables, cells } = page;
  element("frame").style.setProperty("--shape", String(page.size[1] / page.size[0]));
  const drawing = cells ? drawingOfCells(page, cells) : drawingOfShapes(page);
  const layers = [drawing.draw, drawingOfOverlays(page)];
  if (page.isOfMarks) layers.reverse();
  const map = openMap(page, drawing.closest);
  let variable = variables[0];
  /** @type {View} */
  let view;
  /** @type {Look} */
  const look = { levels: new Int32Array(), runs: [], step: 0, picked: undefined };
  let item = -1;
  /** @type {L.Point | undefined} */
  let pointer;

  const opacity = page.basemap ? 0.8 : 1;
  /** @type {Drawing["draw"]} */
  const draw = (...where) => layers.forEach((own) => own(...where));
  const redraw = addCanvas(map, 0.3, draw, opacity);
  const retrace = addCanvas(
    map,
    0,
    (pen, _, scale) => item >= 0 && drawing.trace(pen, item, scale),
  );

  const linesOn = (/** @type {number} */ own) => {
    const textIn = (/** @type {Variable} */ { texts, levels }) =>
      texts[page.lists[levels[look.step]][own]];
    const titled = (/** @type {Variable} */ other) =>
      line("small", `${other.title}: ${textIn(other)}`);
    if (!variable.hasRamp) return variables.map(titled);
    const others =
      variables.length > MOST_LISTED ? [] : variables.filter((other) => other !== variable);
    const [, color, row] = look.runs[look.levels[own]];
    const label = view.rows[row]?.label ?? textIn(variable);
    return [
      ...(page.names[own] ? [line("div", page.names[own])] : []),
      ...(label === textIn(variable) ? [] : [line("div", textIn(variable))]),
      line("div", label, color),
      ...others.map(titled),
    ];
  };
  const point = (/** @type {L.Point | undefined} */ at, reach = 3) => {
    const place = (pointer = at) && map.containerPointToLatLng(at);
    const before = item;
    item = place ? drawing.find(L.point(place.lng, place.lat), scaleOf(map), reach) : -1;
    showReadout(item < 0 ? [] : linesOn(item), at ?? L.point(0, 0), map.getSize());
    if (item !== before && !cells) retrace();
  };
  const restyle = () => {
    look.levels = page.lists[variable.levels[look.step]];
    drawing.restyle(look);
    redraw();
    point(pointer);
  };
  const useView = (/** @type {View} */ own) => {
    view = own;
    look.picked = undefined;
    look.runs = [];
    for (const run of view.runs) while (look.runs.length < run[0]) look.runs.push(run);
    showLegend(view, (row) => {
      look.picked = variable.hasRamp ? row : undefined;
      restyle();
    });
    restyle();
  };

  const list = /** @type {HTMLSelectElement} */ (element("variable"));
  list.append(...variables.map(({ title }) => new Option(title)));
  list.hidden = variables.length < 2 || !variable.hasRamp;
  list.onchange = () => showStretch((variable = variables[list.selectedIndex]), useView);
  element("title").textContent = list.hidden && variable.hasRamp ? variable.title : "";
  showStretch(variable, useView);

  const steps = cells?.steps ?? [""];
  const slider = input("step");
  slider.max = String(steps.length - 1);
  const nameStep = () => {
    element("step-text").textContent = steps[look.step];
    slider.setAttribute("aria-valuetext", steps[look.step]);
  };
  slider.oninput = () => {
    look.step = slider.valueAsNumber;
    nameStep();
    restyle();
  };
  element("series").hidden = steps.length < 2;
  nameStep();

  // The keyboard has no pointer, so it reads what lies in the middle.
  const aim = (/** @type {boolean} */ isOn) => {
    element("sight").hidden = !isOn;
    point(isOn ? map.getSize().divideBy(2) : undefined, 12);
  };
  map.on("mousemove", (event) => point(event.containerPoint));
  map.on("click", (event) => point(event.containerPoint, 12));
  map.on("mouseout movestart", () => point(undefined));
  map.on("moveend", () => aim(!element("sight").hidden));
  element("map").onkeyup = () => aim(true);
  element("map").onblur = element("map").onpointerdown = () => aim(false);
  document.body.removeAttribute("aria-busy");
}

start().catch((error) => {
  element("failure").hidden = false;
  throw error;
});
