import katex from "katex";
import { all } from "./dom.js";

/** Shorter LaTeX, and a narrower piece, fit any screen. */
const LONG = 60;
const WIDE_EMS = 12;

/** If KaTeX refuses the formula, its plain text stays. */
export function typeset(element: HTMLElement): void {
  const plain = element.textContent ?? "";
  const style = element.parentElement?.classList.contains("formula") ? "\\displaystyle " : "";
  const typesetCopy = document.createElement("span");
  try {
    katex.render(style + element.dataset.tex, typesetCopy, {
      strict: false,
      maxExpand: Number.POSITIVE_INFINITY,
      trust: ({ command }) => command === "\\htmlClass",
    });
  } catch {
    return;
  }
  element.replaceChildren(...typesetCopy.childNodes);
  element.title = plain;
  element.classList.add("typeset");
}

/** Tells the style sheet how wide, in ems, each formula's widest unbreakable piece is, so that it can shrink it to fit. */
export function measure(elements: readonly HTMLElement[]): void {
  const long = elements.filter(({ dataset }) => (dataset.tex?.length ?? 0) > LONG);
  const widths = long.map((element) => {
    const pieces = all(".katex-base", element).map((piece) => piece.getBoundingClientRect().width);
    return Math.max(1, ...pieces) / Number.parseFloat(getComputedStyle(element).fontSize);
  });
  for (const [i, element] of long.entries()) {
    if (widths[i] < WIDE_EMS) continue;
    element.style.setProperty("--ems", (1.03 * widths[i]).toFixed(2));
    element.closest(".formula, dd")?.classList.add("fitted");
  }
}
