// Shows the answer while the customer types. Only the reply to the latest change is ever shown.

import { showBrief } from "./brief.js";
import { showErrors } from "./errors.js";

const PAUSE_MS = 250;
// The id of each part of the page, and its key in the reply.
const PARTS = { "live-answer": "answer", built: "builder", "machine-sketch": "machine_sketch", worked: "worked" };

const usual = document.getElementById("usual");

function entriesOf(form) {
  // A blank row is still sent, by its first field: the server numbers rows by their order.
  const keepsPlace = new Set([...form.querySelectorAll(".entry")].map((row) => row.querySelector("[name]").name));
  return [...new FormData(form)].filter(([name, value]) => (value || keepsPlace.has(name)) && name !== "upload" && name !== "pasted");
}

function show(form, reply) {
  for (const [id, key] of Object.entries(PARTS)) document.getElementById(id).innerHTML = reply[key];
  if (reply.usual !== undefined) {
    usual.hidden = !reply.usual;
    document.getElementById("usual-rings").innerHTML = reply.usual;
  }
  document.getElementById("payloads").hidden = !reply.several_payloads;
  // The answer was about payloads that are gone, and must not pass for one about later ones.
  if (!reply.several_payloads && form.elements.guided.value === "" && !Object.keys(reply.errors).length) form.elements.payloads.value = "";
  showErrors(form, reply.errors, reply.readings);
}

export function livePreview(form) {
  const panel = document.getElementById("live");
  const answer = document.getElementById("live-answer");
  let timer;
  let call;
  let usualMachine;

  async function update(signal) {
    const entries = entriesOf(form);
    const machine = form.elements.machine.value;
    if (usual.open || machine !== usualMachine) entries.push(["with_usual", "on"]);
    let reply = {};
    try {
      reply = await (await fetch(form.dataset.preview, { method: "POST", body: new URLSearchParams(entries), signal })).json();
    } catch {
      // Told below, unless a newer change has taken over.
    }
    if (signal.aborted) return;
    if (reply.answer === undefined) {
      // An old "passes" must not stand beside new loads.
      const message = reply.message ?? panel.dataset.offline;
      answer.replaceChildren(Object.assign(document.createElement("p"), { className: "notice notice-warning", textContent: message }));
      timer = setTimeout(update, 10000, signal);
    } else {
      show(form, reply);
      usualMachine = machine;
    }
    answer.removeAttribute("aria-busy");
    showBrief();
  }

  return () => {
    clearTimeout(timer);
    call?.abort();
    call = new AbortController();
    answer.setAttribute("aria-busy", "true");
    timer = setTimeout(update, PAUSE_MS, call.signal);
  };
}
