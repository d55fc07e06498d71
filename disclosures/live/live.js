// The live report. Every figure comes from the server: this only asks, and puts the answers in place.
"use strict";

const POLL_MS = 150;
const TYPING_MS = 200;
const part = (name) => document.getElementById(`live-${name}`);
const changedInputs = () => [...part("controls").querySelectorAll("input")].filter((input) => input.value !== input.defaultValue);

function prepare() {
  for (const figure of document.querySelectorAll("[data-key]")) {
    Object.assign(figure, { tabIndex: 0, role: "button", title: "Where does this come from?" });
  }
  const contents = part("document").querySelector("nav ol");
  if (contents) part("navigation").querySelector("[aria-current]").after(contents.cloneNode(true));
}

async function redraw() {
  const response = await fetch(location.pathname);
  if (!response.ok) return location.assign("/");
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!part("document").childElementCount && fresh.getElementById("live-document").childElementCount) return location.reload();
  const typed = new Map(changedInputs().map((input) => [input.name, input.value]));
  const opened = new Set([...document.querySelectorAll("details[data-name][open]")].map((group) => group.dataset.name));
  for (const each of fresh.querySelectorAll("[data-live]")) document.getElementById(each.id).replaceWith(each);
  document.title = fresh.title;
  document.documentElement.style.cssText = fresh.documentElement.style.cssText;
  for (const group of document.querySelectorAll("details[data-name]")) group.open = opened.has(group.dataset.name);
  for (const input of part("controls").querySelectorAll("input")) input.value = typed.get(input.name) ?? input.value;
  prepare();
  askWhatIf();
}

let lost = false;
async function watch() {
  try {
    const version = await (await fetch("/live/version")).text();
    if (lost || version !== part("navigation").dataset.version) await redraw();
    lost = false;
  } catch {
    lost = true;
    part("error").textContent = "riskspec is not answering, so this page may be out of date. See its terminal.";
  }
  setTimeout(watch, POLL_MS);
}

let questions = 0;
async function askWhatIf() {
  const question = ++questions;
  const changed = changedInputs();
  for (const input of part("controls").querySelectorAll("input")) input.classList.toggle("changed", changed.includes(input));
  part("answer").setAttribute("aria-busy", "true");
  const body = JSON.stringify(Object.fromEntries(changed.map((input) => [input.name, input.value])));
  const answer = changed.length ? await (await fetch("/live/what-if", { method: "POST", body })).text() : "";
  if (question !== questions) return; // A later question is on its way.
  part("answer").innerHTML = answer;
  part("answer").removeAttribute("aria-busy");
}

async function explain(event) {
  const figure = event.target.closest("[data-key]");
  if (!figure || (event.type === "keydown" && !["Enter", " "].includes(event.key))) return;
  event.preventDefault();
  const response = await fetch(`/live/explain?key=${encodeURIComponent(figure.dataset.key)}`);
  part("explanation").querySelector("pre").textContent = await response.text();
  part("explanation").showModal();
}

let typing;
for (const type of ["input", "reset"]) {
  part("panel").addEventListener(type, () => {
    clearTimeout(typing);
    typing = setTimeout(askWhatIf, TYPING_MS);
  });
}
part("panel").addEventListener("submit", (event) => event.preventDefault());
for (const type of ["click", "keydown"]) part("middle").addEventListener(type, explain);
part("explanation").querySelector("button").addEventListener("click", () => part("explanation").close());
prepare();
watch();
