// Fills the tables as far as they are scrolled. A row is its group and then its cells.

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 4, useGrouping: false });
const collator = new Intl.Collator(undefined, { numeric: true });
const textOf = (cell) => (Array.isArray(cell) ? cell[0] : typeof cell === "string" || Number.isInteger(cell) ? String(cell) : decimalText(cell));
const decimalText = (value) => (Math.abs(value) < 1 ? String(Number(value.toPrecision(6))) : numbers.format(value));
const valueOf = (cell) => (Array.isArray(cell) ? cell[1] : cell);

function compareCells(first, second) {
  const [a, b] = [valueOf(first), valueOf(second)];
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return typeof a === "number" ? a - b : collator.compare(a, b);
}

function makeTable(section) {
  const batch = 100;
  const { columns, rows } = data.tables[section.dataset.table];
  const [box, body, search, count] = [".rows", "tbody", "input", "small"].map((selector) => section.querySelector(selector));
  const isNumeric = columns.map((_, c) => rows.slice(0, batch).some((row) => typeof valueOf(row[c + 1]) === "number"));
  // The first table lists the groups. The others show only the one that is kept, if they have it.
  const listsGroups = section.dataset.table === "0";
  let sorted = rows;
  let shown = rows;

  function addRow(row) {
    const line = body.insertRow();
    const swatch = line.insertCell();
    swatch.className = "swatch";
    if (row[0] > 0) {
      line.dataset.group = row[0];
      line.classList.toggle("lit-row", row[0] === choice.lit);
      swatch.appendChild(document.createElement("i")).style.background = data.palette[(row[0] - 1) % data.palette.length];
      if (listsGroups) line.tabIndex = 0;
    }
    row.slice(1).forEach((value, c) => {
      const cell = line.insertCell();
      cell.textContent = textOf(value);
      cell.classList.toggle("number", isNumeric[c]);
      if (cell.textContent.length > 40) cell.title = cell.textContent;
    });
  }

  const extend = (more = batch) => shown.slice(body.rows.length, body.rows.length + more).forEach(addRow);

  function fill() {
    const words = search.value.trim().toLowerCase();
    const ofKept = !listsGroups && choice.kept ? sorted.filter((row) => row[0] === choice.kept) : [];
    shown = ofKept.length > 0 && !words ? ofKept : sorted;
    if (words) shown = shown.filter((row) => row.some((cell, c) => c > 0 && textOf(cell).toLowerCase().includes(words)));
    count.textContent = (shown.length < rows.length ? `${shown.length.toLocaleString("en")} of ` : "") + rows.length.toLocaleString("en");
    body.replaceChildren();
    box.scrollTop = 0;
    extend();
  }

  function sortBy(heading, c) {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.children) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    sorted = rows.slice().sort((a, b) => sign * compareCells(a[c + 1], b[c + 1]));
    fill();
  }

  const headings = section.querySelector("thead").insertRow();
  headings.appendChild(document.createElement("th")).className = "swatch";
  columns.forEach((name, c) => {
    const heading = headings.appendChild(document.createElement("th"));
    heading.classList.toggle("number", isNumeric[c]);
    heading.appendChild(document.createElement("button")).textContent = name;
    heading.addEventListener("click", () => sortBy(heading, c));
  });

  const groupAt = (event) => Number(event.target.closest("tr")?.dataset.group ?? 0);
  for (const type of ["pointerover", "focusin"]) body.addEventListener(type, (event) => light(groupAt(event)));
  for (const type of ["pointerleave", "focusout"]) body.addEventListener(type, () => light(0));
  body.addEventListener("click", (event) => getSelection().isCollapsed && keep(groupAt(event)));
  body.addEventListener("keydown", (event) => event.key === "Enter" && keep(groupAt(event)));
  box.addEventListener("scroll", () => box.scrollTop + 2 * box.clientHeight > box.scrollHeight && extend());
  search.addEventListener("input", fill);
  addEventListener("beforeprint", () => extend(2000));
  if (!listsGroups) document.addEventListener("kept", fill);
  fill();
}

document.querySelectorAll("[data-table]").forEach(makeTable);
