// Explains the request as it is edited. Without this script, the Explain button does the same.
const form = document.querySelector("form[data-explain]");
const route = document.querySelector("#route");
const button = document.querySelector("#explain");
let timer;
let pending;

async function explain() {
  pending?.abort();
  pending = new AbortController();
  try {
    const body = new URLSearchParams(new FormData(form));
    const reply = await fetch(form.dataset.explain, { method: "POST", body, signal: pending.signal });
    if (!reply.ok) throw new Error(`status ${reply.status}`);
    route.innerHTML = await reply.text();
    button.hidden = true;
  } catch (error) {
    if (error.name === "AbortError") return;
    route.textContent = `No answer from the demo (${error.message}).`;
    button.hidden = false;
  }
}

// Another example keeps the ticks as they are.
function keepTicks() {
  for (const link of document.querySelectorAll(".examples a")) {
    const url = new URL(link.href);
    url.searchParams.set("fresh", form.elements.fresh.checked);
    url.searchParams.set("dialect", form.elements.dialect.checked ? "revised" : "");
    link.href = url;
  }
}

button.hidden = true;
// After Back, the browser puts the edited request into a page that was drawn for the example.
window.addEventListener("pageshow", () => setTimeout(() => { keepTicks(); explain(); }));
form.addEventListener("input", () => {
  keepTicks();
  clearTimeout(timer);
  timer = setTimeout(explain, 250);
});
