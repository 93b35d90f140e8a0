// Shows a value that is out of limits as it is typed. The server judges every value again.

const form = document.querySelector("form.inspecting");
const HAIR = 1e-9; // 0.1 + 0.2 + 0.3 is a hair over 0.6 in binary

function numberIn(text) {
  const plain = text.normalize("NFKC").trim().replace(/[,。]/, ".");
  return /^(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

function limit(item, bound) {
  const fromDrawing = item.querySelector(`[data-limits] [name$="_${bound}"]`);
  return numberIn(fromDrawing ? fromDrawing.value : item.dataset[bound]);
}

function judge(item) {
  const inputs = [...item.querySelectorAll("[data-readings] input")];
  const readings = inputs.map((input) => numberIn(input.value));
  const low = limit(item, "low");
  const high = limit(item, "high");
  const isOut = (value) => value !== null && ((low !== null && value < low - HAIR) || (high !== null && value > high + HAIR));
  const mean = readings.includes(null) ? null : readings.reduce((sum, value) => sum + value) / readings.length;
  const eachCounts = "each" in item.dataset;
  const hasLimits = [...item.querySelectorAll("[data-limits] input")].every((input) => numberIn(input.value) !== null);

  const fails = eachCounts ? readings.some(isOut) : isOut(mean);
  inputs.forEach((input, index) => input.classList.toggle("out", isOut(readings[index])));
  item.querySelector('[data-verdict="bad"]').hidden = !fails;
  item.querySelector('[data-verdict="good"]').hidden = fails || mean === null || !hasLimits;
  item.querySelector("[data-mean]").hidden = mean === null || inputs.length === 1 || eachCounts;
  item.querySelector("output").value = mean === null ? "" : Number(mean.toFixed(4));
  return fails;
}

function judgeAll() {
  const measured = [...form.querySelectorAll(".item:has([data-readings])")];
  const failing = measured.filter(judge).filter((item) => form.elements.type_test.checked || !item.matches(".type-test"));
  form.querySelector("[data-failing]").hidden = !failing.length && !form.querySelector('[value="bad"]:checked');
}

form.addEventListener("input", judgeAll);
judgeAll();

// An inspection is final, so the keyboard's Enter moves on to the next field in place of sending it.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  const fields = [...form.querySelectorAll("input, textarea")].filter((field) => field.offsetParent);
  fields[fields.indexOf(event.target) + 1]?.focus();
});
