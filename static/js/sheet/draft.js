// Keeps what is typed in this browser until the sheet is sent.

import { showMachine } from "./machine.js";
import { addRow, renumberRows } from "./rows.js";

const NOT_DRAFTED = /^(csrfmiddlewaretoken|key|units_shown|picture_group|upload|pasted|pending_file|file_|found_)/;
const entriesOf = (form) => [...new FormData(form)].filter(([name]) => !NOT_DRAFTED.test(name));
const keyOf = (form) => `slewpoint-draft-${form.dataset.draft}`;
const sameEntries = (a, b) => JSON.stringify(a) === JSON.stringify(b);

function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function store(key, entries) {
  try {
    if (entries) localStorage.setItem(key, JSON.stringify(entries));
    else localStorage.removeItem(key);
  } catch {
    // Storage is full or forbidden; the form works all the same.
  }
}

function fill(form, entries) {
  for (const rows of form.querySelectorAll("[data-table]")) rows.replaceChildren();
  for (const box of form.querySelectorAll('[type="checkbox"][name]')) box.checked = false;
  for (const [name, value] of entries) {
    const row = name.match(/^(cases|duty|items|chart)-(\d+)-/);
    if (row && !form.elements[name]) addRow(form, row[1], row[2]);
    for (const field of form.querySelectorAll(`[name="${CSS.escape(name)}"]`)) {
      if (field.type === "checkbox") field.checked ||= field.value === value;
      else if (field.type === "radio") field.checked = field.value === value;
      else if (field.tagName === "SELECT" && ![...field.options].some((option) => option.value === value)) continue;
      else field.value = value;
      const isDefault = field.tagName === "SELECT" && (row || field.selectedOptions[0].defaultSelected || !field.selectedIndex);
      if (!value || isDefault) continue;
      field.closest("details")?.setAttribute("open", "");
      if (/^cases-.*(_from_|rpm)/.test(name)) document.getElementById("extras").checked = true;
    }
  }
  renumberRows(form);
}

function tell(what) {
  document.getElementById("draft-notice").hidden = false;
  document.querySelector(`span[data-draft="${what}"]`).hidden = false;
}

export const saveDraft = (form) => store(keyOf(form), entriesOf(form));

/** Returns whether the form now differs from what the server sent. */
export function startDraft(form) {
  const key = keyOf(form);
  const draft = stored(key);
  const query = new URLSearchParams(location.search);
  const reload = (entries) => {
    store(key, entries);
    location.assign(location.pathname);
  };
  document.querySelector("[data-forget]").addEventListener("click", () => reload(null));
  document.querySelector("[data-undo]").addEventListener("click", () => reload(draft));
  form.addEventListener("submit", () => {
    try {
      sessionStorage.setItem("slewpoint-sending", key);
    } catch {
      // Then there is no draft either.
    }
  });
  // From here a reload brings the draft, not the example or the last button again.
  history.replaceState(null, "", location.pathname);

  const differs = Array.isArray(draft) && !sameEntries(draft, entriesOf(form));
  if (form.dataset.start !== "draft" || !differs) {
    if (form.dataset.start === "example" && differs) tell("replaced");
    if (form.dataset.start !== "draft" || query.size) saveDraft(form);
    return false;
  }
  // The wanted model comes from the link, and the language from the page.
  const fresh = ["language", ...(query.has("wanted_model") ? ["wanted_model", "wanted_series"] : [])];
  const keepsLanguage = !form.dataset.draft.endsWith("new");
  const kept = draft.filter(([name]) => !fresh.includes(name) || (name === "language" && keepsLanguage));
  const file = form.elements.load_file.value;
  fill(form, kept);
  showMachine(form);
  saveDraft(form);
  tell("restored");
  // Only the server can show a load file's rows.
  if (form.elements.load_file.value !== file) form.requestSubmit(form.querySelector('[value="check"]'));
  return true;
}
