"use strict";
// Every page works without this. It asks before what cannot be undone, ticks all, previews, and watches a search.

const byId = (id) => document.getElementById(id);
const showProblem = () => document.querySelector(".problem")?.focus();

document.addEventListener("click", (event) => {
  const { confirm: question, ticks } = event.target.dataset;
  if (question && !confirm(question)) event.preventDefault();
  if (!ticks) return;
  const boxes = (event.target.closest(".group") ?? document).querySelectorAll(`[name="${ticks}"]`);
  for (const box of boxes) box.checked = event.target.checked;
});

// The second click of a double click sends nothing. A plan and a plant are made only once even without this.
document.addEventListener("click", (event) => event.detail > 1 && event.target.closest("form[method=post] button") && event.preventDefault());

// Only the answer is swapped in, so that the chosen file is still there for another try.
document.querySelector("form[data-swap]")?.addEventListener("submit", async (event) => {
  const form = event.target;
  event.preventDefault();
  const body = new FormData(form); // Some of its fields stand in the part that is replaced.
  byId(form.dataset.swap).textContent = "Reading…";
  try {
    const answer = await fetch(form.action, { method: "POST", body });
    if (answer.redirected) return location.assign(answer.url);
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    for (const id of ["messages", form.dataset.swap]) byId(id).replaceChildren(...(page.getElementById(id)?.childNodes ?? []));
    for (const fault of form.querySelectorAll(".fault")) fault.remove();
    for (const field of form.querySelectorAll("label > [name]")) {
      const answered = page.getElementsByName(field.name)[0];
      field.ariaInvalid = answered?.ariaInvalid ?? null;
      field.after(...(answered?.parentNode.querySelectorAll(".fault") ?? []));
    }
    showProblem();
  } catch {
    byId(form.dataset.swap).textContent = "The file could not be sent. If you have changed it, choose it again.";
  }
});

function draw(points) {
  const values = points.flat();
  const [least, most] = [Math.min(...values), Math.max(...values)];
  ["costs", "bounds"].forEach((id, which) => {
    const line = points.map((point, at) => [(600 * at) / Math.max(points.length - 1, 1), 110 - (100 * (point[which] - least)) / (most - least || 1)]);
    byId(id).setAttribute("points", line.join(" "));
  });
}

async function watch(url, points) {
  try {
    const answer = await fetch(url);
    const status = answer.redirected ? { state: "signed out" } : await answer.json();
    if (!["queued", "running"].includes(status.state)) return location.reload();
    const { step, cost, lower_bound: bound } = status.detail;
    byId("step").textContent = step ?? status.state;
    document.querySelector("progress").value = status.progress;
    if (cost) {
      byId("cost").textContent = Math.round(cost).toLocaleString("en");
      byId("bound").textContent = Math.floor(bound).toLocaleString("en");
      byId("gap").textContent = `${(100 * (1 - bound / cost)).toFixed(1)}%`;
      points.push([cost, bound]);
      draw(points);
    }
  } catch {
    byId("step").textContent = "no answer";
  }
  setTimeout(watch, 700, url, points);
}

const running = document.querySelector("[data-progress]");
if (running) watch(running.dataset.progress, []);
showProblem();
