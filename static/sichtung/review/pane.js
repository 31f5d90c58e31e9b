// The title beside the list. The next one is fetched ahead, so that it is there at once.
import * as drafts from "./drafts.js";
import * as list from "./list.js";
import { get, parse, warnOfFailure } from "./server.js";

const pane = document.getElementById("pane");
const FRESH_MS = 20_000;
let ahead = null;

export const shownId = () => document.getElementById("sheet")?.dataset.case;
const fetchSheet = (id) => get(pane.dataset.url.replace("/0/", `/${id}/`));

// Resolves with whether the title is shown as the list had it.
export async function show(id) {
  const isAhead = ahead?.id === id && Date.now() - ahead.at < FRESH_MS;
  const early = isAhead ? ahead.html : null;
  ahead = null;
  try {
    pane.replaceChildren(parse((await early) ?? (await fetchSheet(id))));
  } catch (error) {
    warnOfFailure(error, "unloaded", () => show(id));
    return false;
  }
  htmx.process(pane);
  const row = list.rowOf(id);
  const isAsListed = !row || row.dataset.version === document.getElementById("sheet").dataset.version;
  prepare();
  list.focus();
  return isAsListed;
}

export function prepare() {
  for (const form of document.querySelectorAll("form.decision")) drafts.restore(form);
  list.mark(list.rowOf(shownId()));
  const id = list.nextLeft()?.dataset.case;
  if (id) ahead = { id, at: Date.now(), html: fetchSheet(id).catch(() => null) };
}

// After a decision, a page fetched before it would not warn of a form of the work just bought.
export function outdate(titleId) {
  const earlier = ahead;
  if (!earlier) return;
  const mentions = (html) => (html?.includes(`data-other-form="${titleId}"`) ? null : html);
  ahead = { ...earlier, html: earlier.html.then(mentions) };
}
