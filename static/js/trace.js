// Collects marks and points on a chart's picture, in its own pixels. The server turns them into loads.
(() => {
  const MARKS = { fa1: "Fa 1", fa2: "Fa 2", m1: "M 1", m2: "M 2" };
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const form = document.querySelector("form.tracing");
  const canvas = document.getElementById("canvas");
  const overlay = document.getElementById("overlay");
  const prompt = document.getElementById("prompt");
  const { width, height } = canvas.viewBox.baseVal;
  const clicks = storedClicks();
  const pixelOf = new WeakMap();
  let selected = null;
  let pressedAt = null; // where the pointer went down on a mark or point
  let movesHandle = false;

  function storedClicks() {
    try {
      return { marks: {}, points: [], ...JSON.parse(form.elements.clicks.value) };
    } catch {
      return { marks: {}, points: [] };
    }
  }

  function shape(name, attributes) {
    const element = document.createElementNS(canvas.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    overlay.append(element);
    return element;
  }

  function draw() {
    const screenPixel = 1 / canvas.getScreenCTM().a;
    const handle = (pixel, kind) => {
      const classes = pixel === selected ? `${kind} selected` : kind;
      pixelOf.set(shape("circle", { cx: pixel[0], cy: pixel[1], r: 5 * screenPixel, class: classes }), pixel);
    };
    const { fa1, fa2, m1, m2 } = clicks.marks;
    overlay.replaceChildren();
    for (const [from, to] of [[fa1, fa2], [m1, m2]]) {
      if (from && to) shape("line", { x1: from[0], y1: from[1], x2: to[0], y2: to[1], class: "axis" });
    }
    shape("polyline", { points: [...clicks.points].sort((a, b) => a[0] - b[0]).join(" "), class: "point" });
    for (const [name, label] of Object.entries(MARKS)) {
      const pixel = clicks.marks[name];
      form.querySelector(`[data-mark="${name}"] .placed`).hidden = !pixel;
      if (!pixel) continue;
      handle(pixel, "axis");
      // The first marks often share the origin, so their labels stand apart.
      const rise = name.startsWith("fa") ? 8 : 22;
      const at = { x: pixel[0] + 8 * screenPixel, y: pixel[1] - rise * screenPixel, "font-size": 12 * screenPixel };
      shape("text", at).textContent = label;
    }
    for (const pixel of clicks.points) handle(pixel, "point");
    document.getElementById("point-count").value = clicks.points.length;
    prompt.textContent = prompt.dataset[form.elements.target.value];
  }

  function aimAtNext() {
    form.elements.target.value = Object.keys(MARKS).find((name) => !clicks.marks[name]) ?? "curve";
  }

  // What was checked is no longer what would be applied.
  function changed() {
    form.elements.clicks.value = JSON.stringify(clicks);
    document.getElementById("verdict").replaceChildren();
    draw();
  }

  function place(pixel) {
    const target = form.elements.target.value;
    if (target === "curve") clicks.points.push(pixel);
    else clicks.marks[target] = pixel;
    selected = pixel;
    aimAtNext();
    changed();
  }

  function moveSelected(x, y) {
    selected.splice(0, 2, ...onPicture(x, y));
    changed();
  }

  function removePoint() {
    clicks.points.splice(clicks.points.indexOf(selected), 1); // the last one, when none is selected
    selected = clicks.points.at(-1) ?? null;
    changed();
  }

  function onPicture(x, y) {
    const within = (value, most) => Math.round(Math.min(Math.max(value, 0), most) * 10) / 10;
    return [within(x, width), within(y, height)];
  }

  function pixelUnder(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas.getScreenCTM().inverse());
    return onPicture(x, y);
  }

  canvas.addEventListener("pointerdown", (event) => {
    const pixel = pixelOf.get(event.target);
    // A new mark or point may lie on a mark: the origin serves both axes, and a curve may end on a marked value.
    const isPoint = clicks.points.includes(pixel);
    movesHandle = isPoint && form.elements.target.value === "curve";
    if (!pixel) return;
    selected = pixel;
    pressedAt = { x: event.clientX, y: event.clientY };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!pressedAt || (!movesHandle && Math.hypot(event.clientX - pressedAt.x, event.clientY - pressedAt.y) < 4)) return;
    movesHandle = true;
    moveSelected(...pixelUnder(event));
  });
  canvas.addEventListener("pointerup", (event) => {
    pressedAt = null;
    if (movesHandle) draw();
    else if (event.button === 0) place(pixelUnder(event));
  });
  canvas.addEventListener("pointercancel", () => (pressedAt = null));
  canvas.addEventListener("keydown", (event) => {
    const step = event.shiftKey ? 20 : 1;
    const arrow = ARROWS[event.key];
    if (event.key === "Enter") place(selected ? [...selected] : [width / 2, height / 2]);
    else if (event.key === "Delete" || event.key === "Backspace") removePoint();
    else if (arrow && selected) moveSelected(selected[0] + arrow[0] * step, selected[1] + arrow[1] * step);
    else return;
    event.preventDefault();
  });

  document.getElementById("remove-point").addEventListener("click", removePoint);
  document.getElementById("clear-points").addEventListener("click", () => {
    clicks.points = [];
    selected = null;
    changed();
  });
  form.querySelector(".steps").addEventListener("input", (event) => (event.target.name === "target" ? draw() : changed()));
  aimAtNext();
  new ResizeObserver(draw).observe(canvas);
})();
