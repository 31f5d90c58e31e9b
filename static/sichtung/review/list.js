// The rows of a desk, their selection and the counts beside them.
import { get, parse } from "./server.js";

const desk = document.getElementById("desk");
const OVERLAP = 20; // Colleagues may have decided on rows meanwhile, which shifts the offsets.
let loading = null;
let counting = 0;

export const view = desk?.dataset.view;
export const rows = () => [...document.querySelectorAll(".row")];
export const rowOf = (id) => document.querySelector(`.row[data-case="${id}"]`);
export const current = () => document.querySelector(".row:has([aria-current])");
export const hasSelection = () => Boolean(document.querySelector(".list :checked"));
export const hasMore = () => Boolean(document.getElementById("more"));
const isLeft = (row) => !row.matches(".gone");
const address = (extra) => `${location.pathname}?${view ? `${view}&` : ""}${extra}`;

// Tab stops at one row only; the arrow keys reach the others.
function limitTabStops() {
  const stop = current() ?? rows()[0];
  for (const each of document.querySelectorAll(".row :is(a, input)")) {
    each.tabIndex = stop.contains(each) ? 0 : -1;
  }
}

export function mark(row) {
  current()?.querySelector("a").removeAttribute("aria-current");
  row?.querySelector("a").setAttribute("aria-current", "true");
  limitTabStops();
  if (!row) return;
  row.scrollIntoView({ block: "nearest" });
  history.replaceState(null, "", address(`case=${row.dataset.case}`));
}

export function focus() {
  const target = (current() ?? rows()[0])?.querySelector("a") ?? document.querySelector(".sheet-scroll");
  target?.focus({ preventScroll: true });
}

export function neighbour(step) {
  const all = rows();
  return all[all.indexOf(current()) + step];
}

// The next row that still belongs in this list.
export function nextLeft() {
  const all = rows();
  return all.slice(all.indexOf(current()) + 1).find(isLeft);
}

export const isFinished = () => !hasMore() && !rows().some(isLeft);

export function replace(id, html) {
  const old = rowOf(id);
  if (!old || !html) return;
  const [row, wasCurrent] = [parse(html).firstElementChild, old === current()];
  old.replaceWith(row);
  mark(wasCurrent ? row : current());
  if (wasCurrent && document.activeElement === document.body) focus();
}

export async function refresh(id) {
  if (rowOf(id)) replace(id, JSON.parse(await get(address(`part=row&case=${id}`))).row);
  recount();
}

export function loadMore() {
  if (!hasMore()) return null;
  loading ??= append().finally(() => (loading = null));
  return loading;
}

async function append() {
  const list = document.getElementById("rows");
  const start = Number(list.dataset.start) + Math.max(0, rows().filter(isLeft).length - OVERLAP);
  const page = parse(await get(address(`part=rows&start=${start}`)));
  list.append(...[...page.querySelectorAll(".row")].filter((row) => !rowOf(row.dataset.case)));
  if (!page.getElementById("more")) document.getElementById("more").remove();
  limitTabStops();
  if (document.getElementById("everything").checked) tickAll(true);
}

export function recount() {
  if (!desk) return;
  clearTimeout(counting);
  counting = setTimeout(() => showCounts().catch(() => {}), 250); // The next decision tries again.
}

async function showCounts() {
  const fresh = parse(await get(address("part=counts")));
  const side = document.getElementById("side");
  document.getElementById("total").replaceWith(fresh.getElementById("total"));
  if (side.contains(document.activeElement)) return;
  for (const { id } of side.querySelectorAll("details[open]")) {
    fresh.getElementById(id)?.setAttribute("open", "");
  }
  side.replaceChildren(fresh);
}

export function tickAll(checked) {
  document.getElementById("everything").checked = checked;
  for (const row of rows()) row.querySelector("input").checked = checked && isLeft(row);
  showSelection();
}

function showSelection() {
  const number = document.getElementById("everything").checked
    ? Number(document.getElementById("total").dataset.number)
    : document.querySelectorAll(".row :checked").length;
  document.getElementById("selected").textContent = number.toLocaleString(document.documentElement.lang);
}

let lastTicked = null;
desk?.addEventListener("click", ({ target, shiftKey }) => {
  if (target.id === "everything") return tickAll(target.checked);
  if (target.name !== "cases") return;
  const boxes = [...desk.querySelectorAll(".row input")];
  if (shiftKey && boxes.includes(lastTicked)) {
    const [from, to] = [boxes.indexOf(lastTicked), boxes.indexOf(target)].sort((a, b) => a - b);
    for (const box of boxes.slice(from, to)) box.checked = target.checked;
  }
  lastTicked = target;
  document.getElementById("everything").checked = false;
  showSelection();
});

if (hasMore()) {
  const nearEnd = ([entry]) => entry.isIntersecting && loadMore()?.catch(() => {});
  const options = { root: desk.querySelector(".list-scroll"), rootMargin: "600px" };
  new IntersectionObserver(nearEnd, options).observe(document.getElementById("more"));
}
