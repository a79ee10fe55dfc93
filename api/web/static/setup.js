"use strict";
// The forms work without this. It hides the sizes that a shape lacks, and redraws a section as it is typed.

const setupForm = document.querySelector("form.setup");
const PAUSE_MS = 450;

function showSizes() {
  const shape = setupForm.elements.shape.value;
  for (const size of setupForm.querySelectorAll("[data-shapes]")) size.hidden = !size.dataset.shapes.split(" ").includes(shape);
}

// A field that is still empty is not at fault until the form is saved.
function showErrors(page) {
  for (const box of setupForm.querySelectorAll(".errors")) {
    const field = document.getElementById(box.id.replace("errors-", "field-"));
    const found = [...(page.getElementById(box.id)?.childNodes ?? [])];
    const isEmpty = field ? !field.value : found.every((each) => each.textContent.includes("is missing"));
    if (isEmpty && !box.hasChildNodes()) continue;
    box.replaceChildren(...found);
    if (found.length) field?.setAttribute("aria-invalid", "true");
    else field?.removeAttribute("aria-invalid");
  }
}

let latest = 0;

async function redraw() {
  const own = latest;
  const body = new URLSearchParams(new FormData(setupForm));
  body.set("preview", "1");
  const answer = await fetch(location.pathname, { method: "POST", body }).catch(() => null);
  const page = new DOMParser().parseFromString((await answer?.text()) ?? "", "text/html");
  if (own !== latest) return;
  if (!page.getElementById("drawings")) {
    document.getElementById("table").textContent = "The server did not answer, so the drawing is out of date.";
    return;
  }
  const drawings = document.getElementById("drawings");
  const before = [...drawings.querySelectorAll("figure")].map((each) => each.innerHTML);
  for (const id of ["drawings", "table"]) document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  const changed = [...drawings.querySelectorAll("figure")].find((each) => !before.includes(each.innerHTML));
  if (changed) drawings.scrollTop = changed.offsetTop;
  showErrors(page);
  setupForm.classList.remove("is-stale");
}

if (setupForm?.elements.shape) {
  showSizes();
  setupForm.querySelector("[name=preview]")?.setAttribute("hidden", "");
  setupForm.addEventListener("input", () => {
    showSizes();
    setupForm.classList.add("is-stale");
    const own = ++latest;
    setTimeout(() => own === latest && redraw(), PAUSE_MS);
  });
}

const zone = setupForm?.elements.timezone;
if (zone && !zone.value) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
