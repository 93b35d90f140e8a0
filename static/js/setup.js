// Each step of the set-up is saved alone, so ask before that drops what was typed in another.
(() => {
  const question = document.currentScript.dataset.question;
  const edited = new Set(document.querySelectorAll("form[data-unsaved]"));
  for (const form of document.querySelectorAll("form.panel")) {
    form.addEventListener("input", () => edited.add(form));
    form.addEventListener("submit", (event) => {
      if ([...edited].some((other) => other !== form) && !confirm(question)) event.preventDefault();
    });
  }
})();
