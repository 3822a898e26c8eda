// Zooms and moves a map. Thin lines and dots grow up to their usual size, and places get their names once there is room.

function makeZoomable(figure) {
  const { svg, spots } = figure;
  const scene = svg.querySelector(".scene");
  const labels = svg.querySelector(".labels");
  const { width, height } = svg.viewBox.baseVal;
  const view = { scale: 1, x: 0, y: 0 };
  const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

  for (const path of scene.querySelectorAll("[stroke-width]")) path.style.setProperty("--width", path.getAttribute("stroke-width"));

  // Labels have the same size on any screen, and stay clear of each other and of the places.
  function writeLabels() {
    const unit = 1 / (svg.getScreenCTM()?.a || 1);
    const visible = spots
      .map(({ x, y, name }) => ({ x: x * view.scale + view.x, y: y * view.scale + view.y, name: name.length > 28 ? `${name.slice(0, 27)}…` : name }))
      .filter(({ x, y }) => x > 0 && x < width && y > 0 && y < height);
    const taken = visible.map(({ x, y }) => ({ left: x - 3 * unit, right: x + 3 * unit, top: y - 3 * unit, bottom: y + 3 * unit }));
    const isFree = (box) => box.left > 0 && box.right < width &&
      !taken.some((other) => other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom);
    labels.setAttribute("font-size", 11 * unit);
    labels.replaceChildren();
    for (const { x, y, name } of visible.length * unit * unit <= 200 ? visible : []) {
      const length = 6.2 * name.length;
      const box = [[7, -16], [7, 4], [-7 - length, -16], [-7 - length, 4]]
        .map(([dx, dy]) => ({ left: x + dx * unit, right: x + (dx + length) * unit, top: y + dy * unit, bottom: y + (dy + 12) * unit }))
        .find(isFree);
      if (!box) continue;
      taken.push(box);
      const text = labels.appendChild(document.createElementNS(svg.namespaceURI, "text"));
      text.setAttribute("text-anchor", box.left > x ? "start" : "end");
      text.setAttribute("x", box.left > x ? box.left : box.right);
      text.setAttribute("y", box.bottom - 2 * unit);
      text.textContent = name;
    }
  }
  new ResizeObserver(writeLabels).observe(svg.parentNode);

  function show(x, y) {
    view.x = Math.min(0, Math.max(width * (1 - view.scale), x));
    view.y = Math.min(0, Math.max(height * (1 - view.scale), y));
    scene.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
    scene.style.setProperty("--shrink", 1 / view.scale);
    scene.style.setProperty("--grow", Math.min(Math.sqrt(view.scale), scene.dataset.growth));
    svg.classList.toggle("zoomed", view.scale > 1);
    writeLabels();
  }

  function zoom(factor, about) {
    const before = view.scale;
    view.scale = Math.min(256, Math.max(1, before * factor));
    show(about.x - ((about.x - view.x) * view.scale) / before, about.y - ((about.y - view.y) * view.scale) / before);
  }

  for (const button of figure.element.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => zoom(Number(button.dataset.zoom), { x: width / 2, y: height / 2 }));
  }
  svg.addEventListener("dblclick", (event) => zoom(event.shiftKey ? 0.5 : 2, pointOf(event)));
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 100), pointOf(event));
  }, { passive: false });

  let grip = null;
  svg.addEventListener("pointerdown", (event) => {
    grip = { at: pointOf(event), x: view.x, y: view.y };
    figure.dragged = false;
  });
  addEventListener("pointerup", () => (grip = null));
  addEventListener("pointermove", (event) => {
    if (!grip || !event.buttons) return;
    const at = pointOf(event);
    figure.dragged ||= Math.hypot(at.x - grip.at.x, at.y - grip.at.y) > 4;
    if (figure.dragged) show(grip.x + at.x - grip.at.x, grip.y + at.y - grip.at.y);
  });
}

figures.filter(({ svg }) => svg.classList.contains("zooms")).forEach(makeZoomable);
