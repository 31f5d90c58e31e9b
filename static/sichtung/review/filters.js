// "Never again" and "Always show first" ask in a dialog. Without a script they are a page.
import * as list from "./list.js";
import { get, parse, warnOfFailure } from "./server.js";

const dialog = document.getElementById("filter");

// Keys typed ahead are dropped: nobody has seen yet how many titles the filter takes.
export async function ask(link) {
  const url = new URL(link.href);
  url.searchParams.set("view", list.view ?? "");
  url.searchParams.set("part", "form");
  try {
    dialog.replaceChildren(parse(await get(url)));
  } catch (error) {
    warnOfFailure(error, "unloaded", () => ask(link));
    return false;
  }
  htmx.process(dialog);
  dialog.showModal();
  return false;
}

dialog.addEventListener("close", list.focus);
dialog.addEventListener("click", (event) => {
  if (!event.target.closest("[data-closes]")) return;
  event.preventDefault();
  dialog.close();
});
dialog.addEventListener("input", ({ target }) => {
  if (target.name === "words") dialog.querySelector("#by-search").checked = true;
});
// Typing starts a search wherever the focus is, and Enter on a choice saves in every browser.
dialog.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (target.type !== "radio") return;
  if (/^\S$/.test(key)) target.form.elements.words.focus();
  if (key !== "Enter") return;
  event.preventDefault();
  target.form.requestSubmit();
});
