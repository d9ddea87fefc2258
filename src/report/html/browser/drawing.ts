import { drawChart } from "./chart.js";
import { all } from "./dom.js";
import { drawGraph } from "./graph.js";
import { measure, typeset } from "./typeset.js";

const DRAWABLE = ".math, [data-chart], [data-graph]";
/** So many blocks are drawn unasked, in the background. The rest wait until they come into view or are printed. */
const EAGER_BLOCKS = 400;
const BATCH = 12;

const drawn = new WeakSet<Element>();

const isFoldedAway = (element: Element): boolean => {
  const fold = element.closest("details:not([open])");
  return fold !== null && !element.closest("summary");
};

/** Draws what is not drawn yet inside the blocks, but for what a closed `details` hides. */
export function drawIn(blocks: readonly Element[]): void {
  const due = blocks
    .flatMap((block) => all(DRAWABLE, block))
    .filter((element) => !drawn.has(element) && !isFoldedAway(element));
  for (const element of due) drawn.add(element);
  const formulas = due.filter(({ dataset }) => dataset.tex !== undefined);
  formulas.forEach(typeset);
  measure(formulas);
  due.filter(({ dataset }) => dataset.chart).forEach(drawChart);
  due.filter(({ dataset }) => dataset.graph).forEach(drawGraph);
}

function drawForPrint(): void {
  const folds = all<HTMLDetailsElement>(".background:not([open]), .sound:not([open]), .overview details:not([open])");
  for (const fold of folds) fold.open = true;

  drawIn(all(".step, .requested, .component").filter((block) => !block.closest("[hidden]")));
  const restore = (): void => {
    for (const fold of folds) fold.open = false;
  };
  addEventListener("afterprint", restore, { once: true });
}

/** Sets `data-drawn` on the body when the background work is done. */
export async function startDrawing(): Promise<void> {
  const blocks = all(".step, .requested, .component");
  drawIn(blocks.slice(0, 3));
  const watcher = new IntersectionObserver(
    (entries) => drawIn(entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target)),
    { rootMargin: "100% 0px" },
  );
  for (const block of blocks) watcher.observe(block);
  document.addEventListener("toggle", ({ target }) => drawIn([target as Element]), true);
  addEventListener("beforeprint", drawForPrint);
  const eager = all(".card, .requested, .component, body:not(.large) .row").slice(0, EAGER_BLOCKS);
  for (let start = 0; start < eager.length; start += BATCH) {
    await new Promise((resume) => setTimeout(resume));
    drawIn(eager.slice(start, start + BATCH));
  }
  document.body.dataset.drawn = "";
}
