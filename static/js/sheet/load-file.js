const upload = document.getElementById("upload");
const pasted = document.getElementById("pasted");
// The server refuses a whole form whose text is over its limit, and all that was typed would be lost with it.
const LONGEST_PASTE = 1_000_000;

// So a long paste travels as a file, and meets the limits of files.
pasted.addEventListener("input", () => {
  if (pasted.value.length <= LONGEST_PASTE) return;
  const transfer = new DataTransfer();
  transfer.items.add(new File(["\ufeff", pasted.value], pasted.dataset.name, { type: "text/plain" }));
  upload.files = transfer.files;
  pasted.value = "";
  upload.dispatchEvent(new Event("change", { bubbles: true }));
});

if (document.getElementById("took-chart")) document.getElementById("weights")?.scrollIntoView({ behavior: "instant" });
