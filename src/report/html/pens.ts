/** Shared by the legends and the drawings. Colours are Okabe and Ito's, which readers with colour blindness tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#808080"];
const DASHES = ["none", "7 4", "2 3", "10 3 2 3", "14 5", "7 3 2 3 2 3"];
const MARKERS = ["●", "■", "▲", "◆", "▼", "✚", "★", "✖"];

export const colourOf = (place: number): string => COLOURS[place % COLOURS.length];
export const dashOf = (place: number): string => DASHES[place % DASHES.length];
export const markerOf = (place: number): string => MARKERS[place % MARKERS.length];

export const VERDICT_SIGNS: ReadonlyMap<string, string> = new Map([
  ["proved", "✓"],
  ["supported", "≈"],
  ["refuted", "✗"],
  ["undecided", "?"],
  ["assumed", "○"],
  ["suspect", "!"],
  ["unread", "…"],
]);
