// The title beside the list. The next one is fetched ahead, so that it is there at once.
import * as drafts from "./drafts.js";
import * as list from "./list.js";
import { get, parse, warnOfFailure } from "./server.js";

const pane = document.getElementById("pane");
const FRESH_MS = 20_000;
let ahead = null;

export const shownId = () => document.getElementById("sheet")?.dataset.case;
const fetchSheet = (id) => get(pane.dataset.url.replace("/0/", `/${id}/`));

// Resolves with whether keys that were typed ahead still mean what the person meant.
export async function show(id) {
  const isAhead = ahead?.id === id && ahead.version === list.rowOf(id)?.dataset.version && Date.now() - ahead.at < FRESH_MS;
  const early = isAhead ? ahead.html : null;
  ahead = null;
  let html;
  try {
    html = (await early) ?? (await fetchSheet(id));
  } catch (error) {
    warnOfFailure(error, "unloaded", () => show(id));
    return false;
  }
  const isSearching = document.activeElement.matches(":is(.search, .side) input");
  pane.replaceChildren(parse(html));
  htmx.process(pane);
  prepare();
  if (!isSearching) list.focus();
  return isAsListed(id);
}

// If a colleague was first, a key pressed in haste meets the conflict instead of overruling them.
function isAsListed(id) {
  const [listed, sheet] = [list.rowOf(id)?.dataset.version, document.getElementById("sheet")];
  if (!listed || listed === sheet.dataset.version) return true;
  list.refresh(id).catch(() => {});
  if (!("byColleague" in sheet.dataset)) return true;
  for (const field of sheet.querySelectorAll(".decision [name=version]")) field.value = listed;
  return false;
}

export function prepare() {
  for (const form of document.querySelectorAll("form.decision")) drafts.restore(form);
  list.mark(list.rowOf(shownId()));
  const { case: id, version } = list.nextLeft()?.dataset ?? {};
  if (id) ahead = { id, version, at: Date.now(), html: fetchSheet(id).catch(() => null) };
}

// After a decision, a page fetched before it would not warn of a form of the work just bought.
export function outdate(titleId) {
  const earlier = ahead;
  if (!earlier) return;
  const mentions = (html) => (html?.includes(`data-other-form="${titleId}"`) ? null : html);
  ahead = { ...earlier, html: earlier.html.then(mentions) };
}

pane?.addEventListener("holdings-changed", () => list.refresh(shownId()).catch(() => {}));
