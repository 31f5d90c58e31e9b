// Saves decisions and takes them back. Nothing moves on until the server has confirmed.
import * as drafts from "./drafts.js";
import * as list from "./list.js";
import { keep, recall } from "./memory.js";
import * as pane from "./pane.js";
import { calm, post, warn, warnOfFailure } from "./server.js";

const status = document.getElementById("status");
const undoForm = document.getElementById("undo");
const MOST_UNDOS = 200;
let undos = recall("undos") ?? [];

// Resolves with whether keys that were typed ahead still mean what the person meant.
export async function submit(form, button) {
  const body = new FormData(form, button);
  if (list.view !== undefined) body.set("view", list.view);
  list.focus(); // Keys that follow are commands, not more text for the note.
  const id = pane.shownId();
  const before = status.textContent;
  const slow = setTimeout(() => (status.textContent = status.dataset.saving), 300);
  let answer;
  try {
    answer = await post(button?.getAttribute("formaction") ?? form.getAttribute("action"), body);
  } catch (error) {
    warnOfFailure(error, "unsaved", () => (form.isConnected ? submit(form, button) : pane.show(id)));
    return false;
  } finally {
    clearTimeout(slow);
    status.textContent = before;
  }
  const undone = body.get("group");
  const isSpent = ({ group, isBulk }) => group === undone && !(isBulk && body.has("title"));
  remember(undos.filter((step) => !isSpent(step)));
  if (answer.status !== 200) return refused(answer);
  calm();
  drafts.forget(form);
  if (answer.group && !undone) remember([...undos, { group: answer.group, text: answer.message }]);
  return saved(answer);
}

async function saved(answer) {
  const id = String(answer.id);
  if (!answer.row || (id !== pane.shownId() && !list.rowOf(id))) return leaveFor(answer.url);
  status.textContent = answer.message;
  pane.outdate(document.getElementById("sheet")?.dataset.title);
  list.replace(id, answer.row);
  list.recount();
  if (answer.stays) return pane.show(id);
  if (!list.nextLeft()) await list.loadMore()?.catch(() => {});
  const next = list.nextLeft()?.dataset.case;
  if (next) return pane.show(next);
  if (list.view !== undefined && list.isFinished()) return leaveFor(answer.url);
  await pane.show(id);
  return false; // The end of the list: a further key must not decide on the same title again.
}

async function refused(answer) {
  if (answer.status === 409 && answer.row) {
    list.replace(answer.id, answer.row);
    list.recount();
    await pane.show(String(answer.id));
  }
  warn(answer.message);
  if (answer.status === 422) document.querySelector(".panel[open] :is(input, select)")?.focus();
  return false;
}

function leaveFor(url) {
  location.assign(url);
  return new Promise(() => {}); // No further key applies to this page.
}

function remember(steps) {
  undos = steps.slice(-MOST_UNDOS);
  keep("undos", undos);
  undoForm.hidden = !undos.length;
  undoForm.elements.group.value = undos.at(-1)?.group ?? "";
  undoForm.title = undos.at(-1)?.text ?? "";
}

const done = undoForm.elements.group.value;
const earlier = undos.filter(({ group }) => group !== done);
remember(done ? [...earlier, { group: done, text: status.textContent, isBulk: true }] : earlier);
status.textContent = undos.at(-1)?.text ?? "";
