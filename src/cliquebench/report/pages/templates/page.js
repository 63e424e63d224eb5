// What all pages share. The address is the only state: `#PLACE?FILTERS` names a heading and the
// filters of the list under it, so that a reload, Back and a copied link all show the same.
const lists = new Map(); // by the id of its heading, the function that draws a list for some filters

function address() {
  const [, place, query] = location.hash.match(/^#?([^?]*)\??(.*)$/s);
  return { place, filters: new URLSearchParams(query) };
}

function filtersOf(place) {
  const now = address();
  return now.place === place ? now.filters : new URLSearchParams();
}

// Sets or removes filters. Back undoes each choice, but not each typed letter.
function change(place, values, isTyping = false) {
  const filters = filtersOf(place);
  for (const [name, value] of Object.entries(values)) {
    if (value) filters.set(name, value);
    else filters.delete(name);
  }
  const step = isTyping && history.state?.isTyping ? "replaceState" : "pushState";
  history[step]({ isTyping }, "", `#${place}?${filters}`);
  drawLists();
}

function drawLists() {
  for (const [place, draw] of lists) draw(filtersOf(place));
}

// Makes a drop-down show the values of the address, which may be several, or none of its own.
function showChoice(select, values) {
  select.querySelector("[data-extra]")?.remove();
  select.value = values[0] ?? "";
  if (values.length > 1 || select.selectedIndex < 0) {
    const extra = new Option(values.join(", "), values.join(", "), false, true);
    extra.dataset.extra = "";
    select.append(extra);
  }
}

// Goes to the place in the address, and takes the focus there.
function arrive() {
  drawLists();
  const target = document.getElementById(address().place);
  if (target?.dataset.movedTo) return location.replace(target.dataset.movedTo);
  const views = [...document.querySelectorAll(".view")]; // an exported file holds several pages
  for (const view of views) view.hidden = view !== (target?.closest(".view") ?? views[0]);
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

for (const section of document.querySelectorAll(".filtered")) {
  const place = section.querySelector("h2").id, form = section.querySelector("form");
  const items = [...section.querySelectorAll("[data-verdict]")], selects = [...form.querySelectorAll("select")];
  form.onchange = ({ target }) => change(place, { [target.name]: target.value });
  lists.set(place, (filters) => {
    for (const select of selects) showChoice(select, filters.getAll(select.name));
    const passes = (item, name) => !filters.has(name) || filters.getAll(name).includes(item.dataset[name]);
    for (const item of items) item.hidden = !selects.every((select) => passes(item, select.name));
    form.querySelector("output").value = `${items.filter((item) => !item.hidden).length} of ${items.length}`;
  });
}

for (const figure of document.querySelectorAll(".figure")) {
  figure.onclick = () => {
    const image = figure.querySelector("img"), dialog = document.getElementById("enlarged");
    const isShrunk = image.width < image.getAttribute("width");
    const width = isShrunk ? image.getAttribute("width") : image.naturalWidth;
    dialog.lastChild.replaceChildren(Object.assign(new Image(width), { src: image.src, alt: image.alt }));
    dialog.showModal();
  };
}

addEventListener("DOMContentLoaded", arrive);
addEventListener("hashchange", arrive);
addEventListener("click", ({ target }) => target.closest("a")?.href === location.href && arrive());
