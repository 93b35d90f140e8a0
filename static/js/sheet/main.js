import { watchBrief } from "./brief.js";
import { saveDraft, startDraft } from "./draft.js";
import { watchErrors } from "./errors.js";
import { showMachine, watchMachines } from "./machine.js";
import { livePreview } from "./preview.js";
import { watchRows } from "./rows.js";
import { showUnits, watchUnits } from "./units.js";

const form = document.getElementById("sheet");
const refresh = livePreview(form);

function changed() {
  showMachine(form);
  showUnits(form);
  saveDraft(form);
  refresh();
}

const restored = startDraft(form);
watchBrief();
watchErrors(form, changed);
watchMachines(form, changed);
watchRows(form, changed);
watchUnits(form, changed);
// A round trip for a file comes back without an answer.
if (restored || (form.dataset.start === "posted" && !document.querySelector("[data-brief]"))) refresh();

form.addEventListener("input", ({ target }) => {
  if (target.name === "picture_group") return;
  const leavesAnswer = target.closest("#contact, #file") && !target.closest(".order-field");
  if (leavesAnswer) saveDraft(form);
  else changed();
});
// Enter in a field means "done with this one"; the answer is there already.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input:not([type=file])") && !event.isComposing) event.preventDefault();
});
// The mark for the machine's size is brought up to date only while it can be seen.
document.getElementById("usual").addEventListener("toggle", ({ target }) => target.open && refresh());
// A hidden column must not hide a number that counts.
document.getElementById("extras").addEventListener("change", ({ target }) => {
  target.checked ||= [...form.querySelectorAll('[name^="cases-"]')].some((field) => /_from_|rpm/.test(field.name) && field.value);
});
document.querySelector("#pending-file, #file .notice-error")?.scrollIntoView({ block: "start", behavior: "instant" });
// After a button that opened a table or the questions, go on there.
const NEXT_FIELD = {
  duty: '[data-table="duty"] [name$="-time_percent"]',
  items: '[data-table="items"] [name]',
  guide: ".questions [data-guide]:not([hidden]) input",
};
if (form.dataset.opened in NEXT_FIELD) form.querySelector(NEXT_FIELD[form.dataset.opened])?.focus();
