// When a unit menu changes, numbers that were already typed keep their unit: it is written after them.

const BARE_NUMBER = /^[\s\d０-９.,．，'’+\-−]+([eE][+-]?\d+)?\s*$/;
const symbolOf = (menu) => menu.selectedOptions[0].textContent;

export function showUnits(form) {
  for (const menu of form.querySelectorAll("[data-unit-of]")) {
    menu.dataset.symbol = symbolOf(menu);
    for (const label of form.querySelectorAll(`[data-unit="${menu.dataset.unitOf}"]`)) label.textContent = symbolOf(menu);
  }
}

// Someone who starts by choosing US units will also type in them. Once a number stands, no menu moves by itself.
function presetMenus(form) {
  const hasNumber = [...form.querySelectorAll('[data-quantity]:not([data-quantity="speed"])')].some((input) => input.value.trim());
  if (hasNumber) return;
  const us = form.elements.output_units.value === "us";
  for (const menu of form.querySelectorAll("[data-unit-of]")) {
    const [metricUnit, usUnit] = [menu.options[0].value, menu.dataset.usUnit];
    if (menu.value === (us ? metricUnit : usUnit) && form.elements.output_units.value) menu.value = us ? usUnit : metricUnit;
  }
}

export function watchUnits(form, changed) {
  form.elements.output_units.addEventListener("input", () => presetMenus(form));
  const blankNotice = form.querySelector(".unit-notice");
  // This script takes over from the server's guard against a changed unit.
  form.elements.units_shown.value = "";
  for (const menu of form.querySelectorAll("[data-unit-of]")) {
    const notice = blankNotice.cloneNode(true);
    const pinned = new Map();
    menu.closest(".units").after(notice);
    // Listens on the menu itself, so that it runs before the form's own listeners see the new unit.
    const pin = () => {
      if (menu.dataset.symbol === symbolOf(menu)) return;
      for (const input of form.querySelectorAll(`[data-quantity="${menu.dataset.unitOf}"]`)) {
        if (!input.value.trim() || !BARE_NUMBER.test(input.value)) continue;
        const bare = input.value.trim();
        input.value = `${bare} ${menu.dataset.symbol}`;
        pinned.set(input, [bare, input.value]);
      }
      showUnits(form);
      notice.hidden = !pinned.size;
      notice.querySelector("span").textContent = symbolOf(menu);
    };
    menu.addEventListener("input", pin);
    menu.addEventListener("change", pin);
    notice.querySelector("button").addEventListener("click", () => {
      for (const [input, [bare, withUnit]] of pinned) if (input.value === withUnit) input.value = bare;
      pinned.clear();
      notice.hidden = true;
      menu.focus();
      changed();
    });
  }
  showUnits(form);
}
