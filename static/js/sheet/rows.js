// Adds and removes table rows without a round trip. Rows stay numbered without gaps, as the server's messages are.

const NUMBERED = ["name", "id", "for", "aria-describedby", "data-field"];

function renumber(rows) {
  const prefix = new RegExp(`${rows.dataset.table}-\\d+`, "g");
  for (const [index, row] of [...rows.children].entries()) {
    const renamed = (text) => text.replace(prefix, `${rows.dataset.table}-${index}`);
    for (const name of NUMBERED) {
      for (const part of row.querySelectorAll(`[${name}]`)) part.setAttribute(name, renamed(part.getAttribute(name)));
    }
    const remove = row.querySelector(".remove");
    remove.value = renamed(remove.value);
    row.setAttribute("aria-label", row.getAttribute("aria-label").replace(/\s*\d*$/, ` ${index + 1}`));
  }
}

export function renumberRows(form) {
  for (const rows of form.querySelectorAll("[data-table]")) renumber(rows);
}

export function addRow(form, table, number) {
  const rows = form.querySelector(`[data-table="${table}"]`);
  if (rows.children.length >= Number(rows.dataset.most)) return null;
  number ??= rows.children.length;
  const blank = form.querySelector(`[data-blank="${table}"]`).innerHTML;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__row__", Number(number)));
  return rows.lastElementChild;
}

export function watchRows(form, changed) {
  form.addEventListener("click", (event) => {
    const button = event.target.closest('button[name="action"]');
    const [action, target] = button?.value.split(":") ?? [];
    if (action === "add") {
      addRow(form, target)?.querySelector("[name]").focus();
    } else if (action === "remove") {
      form.querySelector(`[value="add:${target.split("-")[0]}"]`).focus();
      button.closest(".entry").remove();
    } else {
      return;
    }
    event.preventDefault();
    renumberRows(form);
    changed();
  });
}
