// Sends dropped files at once, unless they are more than the server takes in one request.
const form = document.querySelector("[data-most-files]");
const { files: input } = form.elements;
const [mostFiles, mostBytes] = [form.dataset.mostFiles, form.dataset.mostBytes].map(Number);

function weigh() {
  const bytes = [...input.files].reduce((sum, file) => sum + file.size, 0);
  const fits = input.files.length <= mostFiles && bytes <= mostBytes;
  input.setCustomValidity(fits ? "" : `Send at most ${mostFiles} files and ${mostBytes / 2 ** 20} MB at a time.`);
}

input.addEventListener("change", weigh);
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.toggle("dropping", type === "dragover");
    if (type !== "drop") return;
    input.files = event.dataTransfer.files;
    weigh();
    form.requestSubmit();
  });
}
