// The machine's pictures, and the questions that fit the chosen machine.

const holdsNumber = (form, ...tables) =>
  tables.some((table) => [...form.querySelectorAll(`[data-table="${table}"] [data-quantity]`)].some((input) => input.value.trim()));

function buttonOf(form, machine) {
  return form.querySelector(`.machine-groups [value="machine:${CSS.escape(machine)}"]`);
}

export function showMachine(form) {
  const chosen = buttonOf(form, form.elements.machine.value);
  for (const label of form.querySelectorAll(".machine-groups > label")) {
    label.classList.toggle("chosen", label.nextElementSibling.contains(chosen));
  }
  const fitting = chosen?.dataset.guides.split(" ").filter(Boolean) ?? [];
  const menu = form.elements.guide;
  const guide = fitting.includes(menu.value) ? menu.value : (fitting[0] ?? "");
  for (const option of menu.options) option.hidden = option.disabled = !fitting.includes(option.value);
  menu.value = guide;
  document.getElementById("guide-choice").hidden = fitting.length < 2;
  for (const part of form.querySelectorAll("[data-guide]")) part.hidden = part.dataset.guide !== guide;
  form.querySelector(".questions").hidden = !guide;
  // Numbers that count stay in sight; those that do not are named.
  document.getElementById("loads").classList.toggle("has-cases", holdsNumber(form, "cases", "duty"));
  document.getElementById("weights-unused").hidden = !holdsNumber(form, "items", "chart");
}

export function watchMachines(form, changed) {
  form.addEventListener("click", (event) => {
    const button = event.target.closest('button[value^="machine:"]');
    if (!button) return;
    event.preventDefault();
    form.elements.machine.value = button.value.split(":")[1];
    for (const group of form.elements.picture_group) group.checked = false;
    changed();
    const firstQuestion = button.closest("#guide") && form.querySelector(".questions [data-guide]:not([hidden]) input");
    (firstQuestion || form.elements.machine).focus();
  });
  showMachine(form);
}
