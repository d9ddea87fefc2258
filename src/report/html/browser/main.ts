import { isPressed } from "./dom.js";
import { drawIn, startDrawing } from "./drawing.js";
import { startFilters } from "./filters.js";

const clearFilters = startFilters();

/** A link must work even if a filter hides its target or a fold covers it. */
function reveal(hash: string): void {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]")) clearFilters();
  if (target instanceof HTMLDetailsElement) target.open = true;
  const block = target.closest(".step, .component");
  if (block) drawIn([block]);
  if (target.dataset.spread && !isPressed(target)) target.click();
  target.scrollIntoView();
}

/** Widths are measured in KaTeX's own fonts, which a browser would load only when it first shows them. */
async function start(): Promise<void> {
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  const drawing = startDrawing();
  reveal(location.hash);
  await drawing;
}

addEventListener("hashchange", () => reveal(location.hash));
// A click on a link to the present address changes no hash.
document.addEventListener("click", ({ target }) => {
  if ((target as Element).closest("a")?.getAttribute("href") === location.hash) reveal(location.hash);
});
document.documentElement.classList.add("scripted");
void start();
