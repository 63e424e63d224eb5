// The list of runs. Only the rows in sight become elements, and all text goes in as text.
(() => {
  const PAGE = 50;
  const COLUMNS = {
    Graph: "_label", Problem: "problem", Variant: "variant", k: "_k", Threads: "threads",
    Round: "repeat", Status: "status", Value: "value", Seconds: "seconds", "Peak (MB)": "peak_memory_mb",
  };
  const FILTERS = { exhibit: "_exhibits", graph: "_graph", k: "_k", status: "status" };
  const byId = (id) => document.getElementById(id);
  const { fields, texts, rows } = JSON.parse(byId("run-list").textContent);
  const form = byId("filters"), table = byId("run-table"), parsed = [];
  const text = (row, field) => texts[row[fields.indexOf(field)]];
  const value = (row, field) => (parsed[row[fields.indexOf(field)]] ??= JSON.parse(text(row, field)));
  const valuesOf = (row, field) => [value(row, field)].flat().map(String);
  let order = null, rising = true, limit = PAGE;

  function shown(row, field) {
    const found = value(row, field);
    if (found === null || (field === "_k" && !found)) return "";
    if (field === "status" && value(row, "stale")) return `${found} (stale)`;
    if (field === "value") return text(row, field).replace(/\B(?=(\d{3})+$)/g, ",");
    return Number.isInteger(found) || typeof found === "string" ? String(found) : String(+found.toPrecision(3));
  }

  function matching() {
    let found = rows;
    for (const [name, field] of Object.entries(FILTERS)) {
      const wanted = name === "status" ? form[name].value.split(" ") : [form[name].value];
      if (wanted[0]) found = found.filter((row) => valuesOf(row, field).some((each) => wanted.includes(each)));
    }
    for (const word of form.words.value.toLowerCase().split(/\s+/).filter(Boolean)) {
      const holds = (row) => (field) => value(row, field).toLowerCase().includes(word);
      found = found.filter((row) => ["_label", "problem", "variant", "status"].some(holds(row)));
    }
    if (!order) return found;
    const keyed = found.map((row) => [value(row, order) ?? -Infinity, row]);
    return keyed.sort(([a], [b]) => (rising ? 1 : -1) * ((a > b) - (a < b))).map(([, row]) => row);
  }

  function button(label, action) {
    return Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick: action });
  }

  function open(row) {
    const own = fields.filter((field) => field[0] !== "_");
    byId("command").textContent = value(row, "_command");
    byId("fields").textContent = `{\n${own.map((f) => `  "${f}": ${text(row, f)}`).join(",\n")}\n}`;
    byId("record").showModal();
  }

  function draw() {
    const found = matching();
    table.tBodies[0].replaceChildren();
    for (const row of found.slice(0, limit)) {
      const line = table.tBodies[0].insertRow();
      for (const field of Object.values(COLUMNS)) line.insertCell().textContent = shown(row, field);
      line.insertCell().append(button("record", () => open(row)));
    }
    byId("run-count").textContent = `${found.length.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
    byId("more").hidden = found.length <= limit;
  }

  function follow(link) {
    const wanted = new URLSearchParams(link.slice("#runs?".length));
    form.reset();
    for (const name of Object.keys(FILTERS)) {
      const choice = wanted.get(name) ?? "";
      if (![...form[name].options].some((option) => option.value === choice)) form[name].add(new Option(choice));
      form[name].value = choice;
    }
    limit = PAGE;
    draw();
    byId("runs").scrollIntoView();
  }

  const heading = table.tHead.insertRow();
  for (const [title, field] of Object.entries(COLUMNS)) {
    const cell = heading.appendChild(document.createElement("th"));
    cell.append(button(title, () => {
      rising = order === field ? !rising : true;
      order = field;
      for (const other of heading.cells) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", rising ? "ascending" : "descending");
      draw();
    }));
  }
  const naturally = new Intl.Collator("en", { numeric: true }).compare;
  for (const [name, field] of Object.entries(FILTERS)) {
    const choices = [...new Set(rows.flatMap((row) => valuesOf(row, field)))].sort(naturally);
    form[name].append(new Option("all", ""), ...choices.map((each) => new Option(each, each)));
  }
  form.oninput = () => { limit = PAGE; draw(); };
  form.onsubmit = (event) => event.preventDefault();
  byId("more").onclick = () => { limit *= 4; draw(); };
  const followAddress = () => location.hash.startsWith("#runs?") && follow(location.hash);
  addEventListener("hashchange", followAddress);
  addEventListener("click", ({ target }) => target.hash === location.hash && followAddress());
  draw();
  followAddress();
})();
