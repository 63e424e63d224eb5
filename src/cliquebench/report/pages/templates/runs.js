// The list of runs. Only the rows in sight become elements, and all text goes in as text.
(() => {
  const PLACE = "runs", PAGE = 50;
  const COLUMNS = { // by its name in the address, a column's heading and field
    graph: ["Graph", "_label"], problem: ["Problem", "problem"], algorithm: ["Algorithm", "_name"],
    variant: ["Variant", "variant"], k: ["k", "_k"], tau: ["τ", "_tau"], seed: ["Seed", "seed"],
    threads: ["Threads", "threads"], round: ["Round", "repeat"], status: ["Status", "status"],
    value: ["Value", "value"], seconds: ["Seconds", "seconds"], memory: ["Peak (MB)", "peak_memory_mb"],
  };
  const FILTERS = { // the fields in which a filter looks; the first gives its choices
    exhibit: ["_exhibits"], graph: ["_graph", "_label"], algorithm: ["_algorithms"], k: ["_k"],
    tau: ["_tau"], threads: ["threads"], status: ["status", "_mark"],
  };
  const SEARCHED = ["_label", "_graph", "problem", "algorithm", "_algorithms", "status", "_mark"];
  const byId = (id) => document.getElementById(id);
  const { fields, texts, rows } = JSON.parse(byId("run-list").textContent);
  const form = byId("filters"), table = byId("run-table"), parsed = [];
  const column = Object.fromEntries(fields.map((field, place) => [field, place]));
  const text = (row, field) => texts[row[column[field]]];
  const value = (row, field) => (parsed[row[column[field]]] ??= JSON.parse(text(row, field)));
  const valuesOf = (row, within) => within.flatMap((field) => value(row, field)).map(String);
  const names = new Set(["oot", "oom", ...rows.flatMap((row) => valuesOf(row, ["_algorithms"])).map((each) => each.toLowerCase())]);
  let limit = PAGE;

  function shown(row, field) {
    const found = value(row, field);
    if (found === null || (field === "_k" && !found)) return "";
    if (field === "_tau" && value(row, "problem") !== "cover") return "";
    if (field === "status") {
      const notes = [value(row, "_mark") !== found && value(row, "_mark"), value(row, "stale") && "stale"].filter(Boolean);
      return notes.length ? `${found} (${notes.join(", ")})` : found;
    }
    if (field === "value") return text(row, field).replace(/\B(?=(\d{3})+$)/g, ",");
    return Number.isInteger(found) || typeof found === "string" ? String(found) : String(+found.toPrecision(3));
  }

  function wantedBy(filters, name) {
    const given = filters.getAll(name);
    return name === "status" ? given.flatMap((each) => each.split(" ")) : given;
  }

  function matching(filters) {
    let found = rows;
    for (const [name, within] of Object.entries(FILTERS)) {
      const wanted = wantedBy(filters, name);
      if (wanted.length) found = found.filter((row) => valuesOf(row, within).some((each) => wanted.includes(each)));
    }
    for (const word of (filters.get("words") ?? "").toLowerCase().split(/\s+/).filter(Boolean)) {
      // A whole name finds only its own runs, so that OOT does not find Football.
      const having = (test) => found.filter((row) => valuesOf(row, SEARCHED).some((each) => test(each.toLowerCase())));
      found = names.has(word) ? having((each) => each === word) : having((each) => each.includes(word));
    }
    if (!Object.hasOwn(COLUMNS, filters.get("sort"))) return found;
    const [, field] = COLUMNS[filters.get("sort")], sign = filters.get("order") === "descending" ? -1 : 1;
    const keyed = found.map((row) => [value(row, field) ?? -Infinity, row]);
    return keyed.sort(([a], [b]) => sign * ((a > b) - (a < b))).map(([, row]) => row);
  }

  function button(label, action) {
    return Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick: action });
  }

  function open(row) {
    const own = fields.filter((field) => field[0] !== "_");
    byId("command").textContent = value(row, "_command");
    byId("fields").textContent = `{\n${own.map((f) => `  "${f}": ${text(row, f)}`).join(",\n")}\n}`;
    byId("copied").value = "";
    byId("record").showModal();
  }

  async function copy() {
    getSelection().selectAllChildren(byId("command"));
    try {
      await navigator.clipboard.writeText(byId("command").textContent);
      byId("copied").value = "Copied.";
    } catch { // a page that is served without https has no clipboard
      byId("copied").value = document.execCommand("copy") ? "Copied." : "It is selected. Press Ctrl+C to copy it.";
    }
  }

  function drawRows(filters) {
    const found = matching(filters);
    table.tBodies[0].replaceChildren();
    for (const row of found.slice(0, limit)) {
      const line = table.tBodies[0].insertRow();
      for (const [, field] of Object.values(COLUMNS)) line.insertCell().textContent = shown(row, field);
      line.insertCell().append(button("record", () => open(row)));
    }
    byId("run-count").textContent = `${found.length.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
    byId("more").hidden = found.length <= limit;
  }

  const heading = table.tHead.insertRow();
  for (const [name, [title]] of Object.entries(COLUMNS)) {
    const cell = heading.appendChild(document.createElement("th"));
    cell.dataset.name = name;
    cell.append(button(title, () => change(PLACE, { sort: name, order: cell.getAttribute("aria-sort") === "ascending" && "descending" })));
  }
  const naturally = new Intl.Collator("en", { numeric: true }).compare;
  for (const [name, [field]] of Object.entries(FILTERS)) {
    const choices = [...new Set(rows.flatMap((row) => valuesOf(row, [field])))].sort(naturally);
    form[name].append(new Option("all", ""), ...choices.map((each) => new Option(each, each)));
  }

  lists.set(PLACE, (filters) => {
    for (const name of Object.keys(FILTERS)) showChoice(form[name], wantedBy(filters, name));
    if (form.words.value !== (filters.get("words") ?? "")) form.words.value = filters.get("words") ?? "";
    for (const cell of heading.cells) {
      if (cell.dataset.name === filters.get("sort")) cell.setAttribute("aria-sort", filters.get("order") ?? "ascending");
      else cell.removeAttribute("aria-sort");
    }
    limit = PAGE;
    drawRows(filters);
  });
  form.oninput = ({ target }) => change(PLACE, { [target.name]: target.value }, target === form.words);
  form.onsubmit = (event) => event.preventDefault();
  byId("clear").onclick = () => change(PLACE, Object.fromEntries(["words", ...Object.keys(FILTERS)].map((name) => [name, ""])));
  byId("copy").onclick = copy;
  byId("more").onclick = () => {
    const first = limit;
    limit *= 4;
    drawRows(filtersOf(PLACE));
    table.tBodies[0].rows[first].querySelector("button").focus();
  };
})();
