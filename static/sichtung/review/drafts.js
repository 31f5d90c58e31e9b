// What is typed but not saved survives a change of title, a conflict and a reload.
import { drop, keep, recall } from "./memory.js";

const keyOf = (form) => `draft:${form.getAttribute("action")}`;
const nameOf = (field) => (field.type === "checkbox" ? `${field.name}:${field.value}` : field.name);
const read = (form) => recall(keyOf(form)) ?? {};

document.addEventListener("input", ({ target: field }) => {
  const form = field.closest("form.decision");
  if (!form) return;
  const value = field.type === "checkbox" ? field.checked : field.value;
  keep(keyOf(form), { ...read(form), [nameOf(field)]: value });
});

export function restore(form) {
  const draft = read(form);
  form.autocomplete = "off"; // Without this script, it is the browser that keeps typed text.
  for (const field of form.querySelectorAll("input, select")) {
    if (!(nameOf(field) in draft)) continue;
    field[field.type === "checkbox" ? "checked" : "value"] = draft[nameOf(field)];
    field.dispatchEvent(new Event("change", { bubbles: true }));
  }
}

export function forget(form) {
  drop(keyOf(form));
}
