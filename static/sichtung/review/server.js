// Talks to the server, and says so plainly when that fails.
const alarm = document.getElementById("alarm");
const PATIENCE_MS = 30_000;
let lastTry = null;

class SignedOut extends Error {}

export async function get(url) {
  const response = await send(url, {});
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

// Resolves with the answer also if the decision was refused or met a conflict.
export async function post(url, body) {
  body.set("csrfmiddlewaretoken", csrfToken());
  const response = await send(url, { method: "POST", body, headers: { Accept: "application/json" } });
  return { ...(await response.json()), status: response.status };
}

// Signing in again changes the cookie, and the token in the page no longer counts.
function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

async function send(url, options) {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { ...options, signal, redirect: "manual" });
  if (response.type === "opaqueredirect" || response.status === 403) throw new SignedOut();
  return response;
}

export function warn(text, { retry = null, signedOut = false } = {}) {
  lastTry = retry;
  alarm.hidden = false;
  document.getElementById("alarm-text").textContent = text;
  document.getElementById("sign-in").hidden = !signedOut;
  document.getElementById("retry").hidden = !retry;
}

export function warnOfFailure(error, kind, retry) {
  const signedOut = error instanceof SignedOut;
  const texts = [kind, signedOut ? "signedOut" : "noAnswer", "kept"].map((key) => alarm.dataset[key]);
  warn(texts.join(" "), { retry, signedOut });
}

export function calm() {
  alarm.hidden = true;
  lastTry = null;
}

export function retry() {
  const again = lastTry;
  calm();
  return again?.();
}

export function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = detail.parameters.csrfmiddlewaretoken = csrfToken();
});

// After an expired login, htmx would put the sign-in page where it expected a fragment.
const isSignIn = (xhr) => xhr.responseURL.startsWith(document.getElementById("sign-in").href);
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (isSignIn(detail.xhr)) detail.shouldSwap = false;
});
document.addEventListener("htmx:afterRequest", ({ detail: { elt, xhr, successful } }) => {
  if (!elt.matches("button") || (successful && !isSignIn(xhr))) return;
  warnOfFailure(isSignIn(xhr) ? new SignedOut() : new Error(), "unsaved", null);
});
