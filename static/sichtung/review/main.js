// Keys and clicks. They take turns, so that fast typing neither loses a key nor hits the wrong title.
import { submit } from "./deciding.js";
import * as filters from "./filters.js";
import * as list from "./list.js";
import * as pane from "./pane.js";
import { retry } from "./server.js";

const singleKeys = document.getElementById("single-keys");
const MOVES = { j: 1, ArrowDown: 1, k: -1, ArrowUp: -1 };
const COMMANDS = { retry, clearSelection: () => list.tickAll(false) };
const waiting = [];
const PAUSE_MS = 400;
let isBusy = false;
let deafSince = -Infinity;

// A step that ends with `false` went wrong, and what was typed ahead of it is dropped, up to the
// next pause: the rest of a remark must not be taken for commands.
async function inTurn(step) {
  waiting.push(step);
  if (isBusy) return;
  isBusy = true;
  try {
    while (waiting.length) {
      const result = waiting.shift()();
      const hasFailed = (result instanceof Promise ? await result : result) === false;
      if (hasFailed && waiting.splice(0).length) deafSince = performance.now();
    }
  } finally {
    waiting.length = 0;
    isBusy = false;
  }
}

const isText = (field) => field.matches("input:not([type=checkbox]), textarea");
const isTyping = (field) => isText(field) || field.matches("select, .panel div *");

function press(key) {
  const focused = document.activeElement;
  if (key === "Escape") return escape();
  if (isTyping(focused)) return typeInto(focused, key);
  if (key in MOVES) return move(MOVES[key]);
  if (key === "x") return list.current()?.querySelector("input").click();
  if (key === "v") return readOn();
  const isShown = (element) => element.checkVisibility();
  const target = [...document.querySelectorAll(`[data-key="${CSS.escape(key)}"]`)].find(isShown);
  return target && activate(target);
}

function activate(target) {
  if (target.matches("[data-filter]")) return filters.ask(target);
  if (target.matches("button") && target.form) return submit(target.form, target);
  if (!isText(target)) target.click();
  const field = target.matches("summary") ? target.parentNode.querySelector("input, select") : target;
  if (field.matches("input:not([type=checkbox]), select")) field.focus();
  if (isText(field)) field.setSelectionRange(field.value.length, field.value.length);
}

// Only Enter, and keys that had to wait for their turn, come here.
function typeInto(field, key) {
  if (key === "Enter") {
    const near = field.closest(".panel, .note, .buttons")?.querySelector("button");
    const button = near ?? field.closest("form.decision")?.querySelector(".buttons > .primary");
    return button ? submit(field.form, button) : field.form?.requestSubmit();
  }
  if (!isText(field)) return false;
  if (key.length === 1) document.execCommand("insertText", false, key);
  else if (key === "Backspace") document.execCommand("delete");
}

async function move(step) {
  if (!list.neighbour(step) && step > 0) await list.loadMore()?.catch(() => {});
  const row = list.neighbour(step);
  return row ? pane.show(row.dataset.case) : undefined;
}

function readOn() {
  const sheet = document.querySelector(".sheet-scroll");
  if (!sheet) return;
  const isAtEnd = sheet.scrollTop + sheet.clientHeight >= sheet.scrollHeight - 1;
  sheet.scrollTop = isAtEnd ? 0 : sheet.scrollTop + sheet.clientHeight * 0.8;
}

function escape() {
  const panel = document.querySelector(".panel[open]");
  if (panel) panel.open = false;
  else if (!isTyping(document.activeElement) && list.hasSelection()) list.tickAll(false);
  list.focus();
}

function isForUs({ key, target, repeat }) {
  if (document.querySelector("dialog[open]")) return false;
  if (document.querySelector(":popover-open, .menu[open]")) return key === "?";
  if (key === "Escape") return true;
  if (isTyping(target)) return key === "Enter" && target.matches(".decision :is(input, select)");
  if (isBusy && (key.length === 1 || key === "Enter" || key === "Backspace")) return singleKeys.checked;
  if (key.startsWith("Arrow")) return key in MOVES && target.matches(".row *, body");
  return singleKeys.checked && /^[a-z/?]$/i.test(key) && (!repeat || key in MOVES);
}

document.addEventListener("keydown", (event) => {
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.isComposing);
  if (performance.now() - deafSince < PAUSE_MS) return void (deafSince = performance.now());
  if (!isPlain || event.defaultPrevented || !isForUs(event)) return;
  event.preventDefault();
  if (event.repeat && isBusy) return; // A key held down must not pile up.
  const { key } = event;
  inTurn(() => press(key.length === 1 && !isTyping(document.activeElement) ? key.toLowerCase() : key));
});

document.addEventListener("click", (event) => {
  const row = event.target.closest(".row > a")?.parentNode;
  const command = event.target.closest("[data-command]")?.dataset.command;
  if (command) inTurn(COMMANDS[command]);
  const filterLink = event.target.closest("[data-filter]");
  if (filterLink) {
    event.preventDefault();
    inTurn(() => filters.ask(filterLink));
  }
  if (event.target.closest("#more a")) {
    event.preventDefault();
    list.loadMore().catch(() => {});
  }
  if (!row || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  inTurn(() => pane.show(row.dataset.case));
});

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.matches(".sheet form[action$='/decide/'], .decision, .take-back, .bring-back, #undo")) return;
  event.preventDefault();
  inTurn(() => form.isConnected && submit(form, submitter));
});

// The second half of a double click would hit the next title.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest(".sheet form button")) event.preventDefault();
});

document.addEventListener("change", ({ target }) => {
  if (target.name !== "team") return;
  target.form.querySelector("[data-team]").textContent = target.selectedOptions[0]?.text ?? "";
});

singleKeys.checked = !localStorage.getItem("noSingleKeys");
singleKeys.addEventListener("change", () => localStorage.setItem("noSingleKeys", singleKeys.checked ? "" : "1"));

document.addEventListener("DOMContentLoaded", () => {
  pane.prepare();
  if (list.current()) list.focus();
});
