// On a small screen a bar shows the answer in a few words, and opens all of it over the form.

const bar = document.getElementById("brief");
const panel = document.getElementById("live");
const [words, action] = bar.children;

function setOpen(open) {
  panel.classList.toggle("raised", open);
  bar.classList.toggle("raised", open);
  bar.setAttribute("aria-expanded", open);
  action.textContent = open ? bar.dataset.close : bar.dataset.open;
  if (open) panel.focus({ preventScroll: true });
}

export function showBrief() {
  const text = panel.querySelector("[data-brief]")?.dataset.brief ?? "";
  words.textContent = document.getElementById("spoken").textContent = text;
  bar.hidden = !text;
  if (!text) setOpen(false);
}

export function watchBrief() {
  bar.setAttribute("role", "button");
  bar.setAttribute("aria-controls", panel.id);
  const toggle = (event) => {
    event.preventDefault();
    setOpen(!panel.classList.contains("raised"));
  };
  bar.addEventListener("click", toggle);
  bar.addEventListener("keydown", (event) => event.key === " " && toggle(event));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
  // The panel must not cover the field that has the focus, or the place that its links lead to.
  document.getElementById("sheet").addEventListener("focusin", () => setOpen(false));
  panel.addEventListener("click", ({ target }) => target.closest('a[href^="#"]') && setOpen(false));
  setOpen(false);
  showBrief();
}
