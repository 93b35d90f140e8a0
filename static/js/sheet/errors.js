// Puts the preview's messages beside their fields, with a button for each meaning of an ambiguous number.

const element = (tag, className, textContent = "") => Object.assign(document.createElement(tag), { className, textContent });

function readingButtons(form, name, readings) {
  const buttons = element("div", "readings");
  for (const { mark, number, text, is_thousands: isThousands } of readings) {
    const button = element("button", "btn btn-sm btn-outline-primary", `${number} `);
    button.append(element("span", "", isThousands ? form.dataset.thousands : form.dataset.decimals));
    button.value = `settle:${mark}`;
    Object.assign(button.dataset, { field: name, text });
    buttons.append(button);
  }
  return buttons;
}

function unmark(field) {
  field.classList.remove("is-invalid");
  field.removeAttribute("aria-invalid");
  for (const old of field.form.querySelectorAll(`[data-field="${CSS.escape(field.name)}"]`)) (old.closest(".readings") ?? old).remove();
}

export function showErrors(form, errors, readings) {
  // A number's meaning can be settled by another field, so the server's own buttons go too.
  for (const old of form.querySelectorAll("[data-field]")) unmark(form.elements[old.dataset.field]);
  for (const [name, message] of Object.entries(errors)) {
    const field = form.elements[name];
    if (!field?.value || !field.classList || field.classList.contains("is-invalid")) continue;
    field.parentElement.querySelector(".invalid-feedback")?.remove();
    const note = element("div", "invalid-feedback live-error", message);
    note.dataset.field = name;
    field.classList.add("is-invalid");
    field.setAttribute("aria-invalid", "true");
    field.after(note, ...(readings[name] ? [readingButtons(form, name, readings[name])] : []));
  }
}

export function watchErrors(form, changed) {
  // What was marked is judged again by the next preview, once the field is edited.
  form.addEventListener("input", ({ target }) => unmark(target));
  form.addEventListener("click", (event) => {
    const clicked = event.target.closest('button[value^="settle:"]');
    if (!clicked) return;
    event.preventDefault();
    form.elements[clicked.dataset.field].focus();
    // One person uses one decimal mark, so one click settles every open number.
    for (const button of form.querySelectorAll(`button[value="${clicked.value}"]`)) {
      const field = form.elements[button.dataset.field];
      field.value = button.dataset.text;
      unmark(field);
    }
    changed();
  });
}
