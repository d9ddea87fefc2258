import { all, isPressed, press } from "./dom.js";

/** Makes the filters work, and returns what clears them. It must run before formulas are typeset, to search their text. */
export function startFilters(): () => void {
  const search = document.getElementById("search") as HTMLInputElement;
  const file = document.getElementById("file") as HTMLSelectElement | null;
  const [shown, clearButton] = ["shown", "clear"].map((id) => document.getElementById(id) as HTMLElement);
  const chips = all("[data-group]");
  const textOf = (step: HTMLElement): string => {
    const walker = document.createTreeWalker(step, NodeFilter.SHOW_TEXT);
    let text = "";
    while (walker.nextNode()) text += ` ${walker.currentNode.nodeValue}`;
    return text.toLowerCase();
  };
  const texts = new Map(all(".step[id]").map((step) => [step.id, textOf(step)]));
  const parts = all(".file").map((element) => ({
    element,
    steps: all(".step", element).map((step) => ({
      element: step,
      keys: (step.dataset.keys as string).split(" "),
      // A finding's row is found with its card.
      anchor: step.id || (step.querySelector("a")?.hash.slice(1) as string),
    })),
  }));

  function apply(): void {
    const chosen = (group: string): string[] =>
      chips
        .filter((chip) => chip.dataset.group === group && isPressed(chip))
        .map(({ dataset }) => dataset.key as string);
    const [verdicts, traits] = [chosen("verdict"), chosen("trait")];
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const picksSteps = verdicts.length + traits.length + words.length > 0;
    const matches = new Set<string>();
    for (const { element, steps } of parts) {
      const isInFile = !file?.value || file.value === element.dataset.file;
      for (const { element: step, keys, anchor } of steps) {
        const isMatch =
          isInFile &&
          (verdicts.length === 0 || verdicts.includes(keys[0])) &&
          traits.every((trait) => keys.includes(trait)) &&
          words.every((word) => texts.get(anchor)?.includes(word));
        if (isMatch) matches.add(anchor);
        if (step.hidden === isMatch) step.hidden = !isMatch;
      }
      element.hidden = !isInFile || (picksSteps && steps.every((step) => step.element.hidden));
    }
    for (const section of all("section")) section.hidden = all(".file", section).every((part) => part.hidden);
    document.body.classList.toggle("filtered", picksSteps);
    clearButton.hidden = !picksSteps && !file?.value;
    shown.textContent = clearButton.hidden ? "" : `Filtered: ${matches.size} of ${texts.size} steps`;
  }

  function clear(): void {
    for (const chip of chips) press(chip, false);
    search.value = "";
    if (file) file.value = "";
    apply();
  }

  for (const chip of chips) {
    chip.addEventListener("click", () => {
      press(chip, !isPressed(chip));
      apply();
    });
  }
  for (const field of [search, file]) field?.addEventListener("input", apply);
  clearButton.addEventListener("click", clear);
  return clear;
}
