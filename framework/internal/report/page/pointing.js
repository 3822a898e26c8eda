"use strict";
// Pointing at a group highlights it everywhere, and a click keeps it so. Text reaches the page as textContent only.

const data = JSON.parse(document.getElementById("data").textContent);
const tip = document.getElementById("tip");
const choice = { lit: 0, kept: 0 };
const figures = [...document.querySelectorAll("[data-picture]")].map((element) => ({
  svg: element.querySelector(".frame > svg"),
  spots: data.spots[element.dataset.picture].map(([x, y, width, height, group, name, detail]) => ({ x, y, width, height, group, name, detail })),
  groups: groupElements(element),
  element,
}));

function groupElements(figure) {
  const groups = new Map();
  for (const element of figure.querySelectorAll(".groups > g")) {
    // The tip takes the place of the browser's own.
    const title = element.querySelector("title");
    element.dataset.name = title.textContent;
    title.remove();
    const group = Number(element.dataset.group);
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group).push(element);
  }
  return groups;
}

// A copy of the group lies above all others, which fade as one: that is quick however many there are.
function light(group) {
  group ||= choice.kept;
  if (group === choice.lit) return;
  choice.lit = group;
  for (const { svg, groups } of figures) {
    const members = (group && groups.get(group)) || [];
    svg.querySelector(".lit")?.replaceChildren(...members.map((member) => member.cloneNode(true)));
    svg.classList.toggle("dimmed", members.length > 0);
  }
  for (const row of document.querySelectorAll(".lit-row")) row.classList.remove("lit-row");
  for (const row of document.querySelectorAll(`tr[data-group="${group}"]`)) row.classList.add("lit-row");
}

function keep(group) {
  choice.kept = group === choice.kept ? 0 : group;
  light(choice.kept);
  document.dispatchEvent(new Event("kept"));
}

// Returns the nearest spot within reach of the pointer, the first of equals, or else the trail under it.
function pointedAt({ svg, spots }, event) {
  const matrix = (svg.querySelector(".scene") ?? svg).getScreenCTM();
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix.inverse());
  let nearest = null;
  let least = (9 / matrix.a) ** 2;
  for (const spot of spots) {
    const dx = Math.max(spot.x - at.x, 0, at.x - spot.x - spot.width);
    const dy = Math.max(spot.y - at.y, 0, at.y - spot.y - spot.height);
    if (dx * dx + dy * dy < least) [nearest, least] = [spot, dx * dx + dy * dy];
  }
  const under = event.target.closest("[data-group]")?.dataset;
  return nearest ?? (under?.name ? { group: Number(under.group), name: under.name, detail: "" } : null);
}

function showTip(spot, event) {
  tip.hidden = !spot;
  if (!spot) return;
  [tip.firstChild.textContent, tip.lastChild.textContent] = [spot.name, spot.detail];
  const place = (at, size, room) => `${Math.max(0, at + size + 20 > room ? at - size - 12 : at + 14)}px`;
  tip.style.left = "0";
  tip.style.top = place(event.clientY, tip.offsetHeight, innerHeight);
  tip.style.left = place(event.clientX, tip.offsetWidth, innerWidth);
}

for (const figure of figures) {
  const { svg } = figure;
  // A thin line is hard to hit, so on a map with room for that each gets a wide, invisible twin.
  for (const trail of figure.spots.length < 2000 ? svg.querySelectorAll(".trail, .spoke") : []) {
    const twin = trail.cloneNode();
    twin.setAttribute("class", "reach");
    trail.before(twin);
  }
  svg.addEventListener("pointermove", (event) => {
    const spot = event.buttons ? null : pointedAt(figure, event);
    showTip(spot, event);
    light(spot?.group);
  });
  svg.addEventListener("pointerleave", () => {
    showTip(null);
    light(0);
  });
  svg.addEventListener("click", (event) => {
    if (!figure.dragged && figure.groups.size > 0) keep(pointedAt(figure, event)?.group ?? 0);
  });
}
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") keep(0);
});
