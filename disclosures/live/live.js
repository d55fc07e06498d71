// The live report. Every figure comes from the server: this only asks, and puts the answers in place.
"use strict";

const POLL_MS = 100;
const TYPING_MS = 150;
const SILENT = "riskspec is not answering, so this page may be out of date. See its terminal.";
const part = (name) => document.getElementById(`live-${name}`);
const inputs = () => [...part("controls").querySelectorAll("input")];
const groups = () => [...part("controls").querySelectorAll("details")];
const changedInputs = () => inputs().filter((input) => input.value !== input.defaultValue);

// What is typed in the panel, and which of its groups are open, stay with the tab from page to page.
function remember() {
  const typed = Object.fromEntries(changedInputs().map((input) => [input.name, input.value]));
  sessionStorage.panel = JSON.stringify({ typed, opened: groups().filter((group) => group.open).map((group) => group.dataset.name) });
}

function recall() {
  if (!sessionStorage.panel) return;
  const { typed, opened } = JSON.parse(sessionStorage.panel);
  for (const group of groups()) group.open = opened.includes(group.dataset.name);
  for (const input of inputs()) input.value = typed[input.name] ?? input.defaultValue;
}

function makeButtons(within) {
  for (const figure of within.querySelectorAll("[data-key]")) {
    Object.assign(figure, { tabIndex: 0, role: "button", title: "Where does this come from?" });
  }
}

// The board pack as a what-if would make it stands in for the saved one. What moved is marked, and nothing
// in it can be explained, because the server explains the saved spec.
let saved;
function showPack(tried) {
  if (tried) {
    const before = new Map([...saved.querySelectorAll("[data-key]")].map((each) => [each.dataset.key, each.textContent]));
    for (const figure of tried.querySelectorAll("[data-key]")) {
      const was = before.get(figure.dataset.key) ?? "not shown";
      if (was !== figure.textContent) Object.assign(figure, { className: "moved", title: `Was ${was}` });
      delete figure.dataset.key;
    }
  }
  const shown = part("document").firstElementChild;
  if (shown && shown !== (tried ?? saved)) shown.replaceWith(tried ?? saved);
}

function prepare() {
  saved = part("document").firstElementChild;
  makeButtons(part("document"));
  const contents = part("document").querySelector("nav ol");
  if (contents) part("navigation").querySelector("[aria-current]").after(contents.cloneNode(true));
  recall();
  askWhatIf();
}

async function redraw() {
  const response = await fetch(location.pathname);
  if (response.status === 404) return location.assign("/");
  if (!response.ok) throw new Error(response.statusText);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!part("document").childElementCount && fresh.getElementById("live-document").childElementCount) return location.reload();
  const scrolled = part("controls").scrollTop;
  for (const each of fresh.querySelectorAll("[data-live]")) document.getElementById(each.id).replaceWith(each);
  document.title = fresh.title;
  document.documentElement.style.cssText = fresh.documentElement.style.cssText;
  prepare();
  part("controls").scrollTop = scrolled;
}

let lost = false;
async function watch() {
  try {
    const version = await (await fetch("/live/version")).text();
    if (lost || version !== part("navigation").dataset.version) await redraw();
    lost = false;
  } catch {
    lost = true;
    part("error").textContent = SILENT;
  }
  setTimeout(watch, POLL_MS);
}

let questions = 0;
async function askWhatIf() {
  const question = ++questions;
  const changed = changedInputs();
  for (const input of inputs()) input.classList.toggle("changed", changed.includes(input));
  part("answer").setAttribute("aria-busy", "true");
  const body = JSON.stringify(Object.fromEntries(changed.map((input) => [input.name, input.value])));
  const address = `/live/what-if?${new URLSearchParams({ page: part("document").dataset.path })}`;
  const answer = changed.length ? await fetched(address, { method: "POST", body }) : "";
  if (question !== questions) return; // A later question is on its way.
  part("answer").innerHTML = answer;
  showPack(part("answer").querySelector("template")?.content.firstElementChild);
  part("answer").removeAttribute("aria-busy");
  const wrong = [...part("answer").querySelectorAll("[data-setting]")].map((mistake) => mistake.dataset.setting);
  for (const input of inputs()) input.setAttribute("aria-invalid", wrong.includes(input.name));
  if (document.activeElement.form) document.activeElement.scrollIntoView({ block: "nearest" }); // The answer took some of its room.
}

async function fetched(address, options) {
  const response = await fetch(address, options).catch(() => null);
  return response && response.status < 500 ? response.text() : `<p class="problem">${SILENT}</p>`;
}

const trail = []; // The questions that led to the explanation on show, which is the last.
async function explain() {
  part("working").innerHTML = await fetched(`/live/explain?${new URLSearchParams(trail.at(-1))}`);
  makeButtons(part("working"));
  part("back").hidden = trail.length === 1;
  part("steps").hidden = "steps" in trail.at(-1);
  if (!part("explanation").open) part("explanation").showModal();
  part("working").focus();
  part("working").scrollTop = 0;
}

function onFigure(event) {
  const figure = event.target.closest("[data-key]");
  if (!figure || (event.type === "keydown" && !["Enter", " "].includes(event.key))) return;
  event.preventDefault();
  if (!part("explanation").open) trail.length = 0;
  trail.push({ key: figure.dataset.key });
  explain();
}

let typing;
for (const type of ["input", "reset"]) {
  part("panel").addEventListener(type, () => {
    setTimeout(remember); // A form is reset only after the event.
    clearTimeout(typing);
    typing = setTimeout(askWhatIf, TYPING_MS);
  });
}
part("panel").addEventListener("toggle", remember, { capture: true });
part("panel").addEventListener("submit", (event) => event.preventDefault());
part("answer").addEventListener("click", async ({ target }) => {
  if (target !== part("copy")) return;
  await navigator.clipboard.writeText(part("answer").querySelector("pre").textContent);
  target.textContent = "Copied";
});
for (const type of ["click", "keydown"]) document.addEventListener(type, onFigure);
part("back").addEventListener("click", () => trail.pop() && explain());
part("steps").addEventListener("click", () => trail.push({ ...trail.at(-1), steps: "" }) && explain());
part("close").addEventListener("click", () => part("explanation").close());
prepare();
watch();
