import { functionAt } from "./functions.js";
import { Cursor, type Group } from "./items.js";
import { hasTerms, isInfix, isScript, SIGNS } from "./reader.js";
import { Gap } from "./tokens.js";

/** Braces do not show in print, so most group nothing: `2{x+1}` is 2x + 1. */
export function dissolveBraces(cursor: Cursor): void {
  for (let item = cursor.peek(); item?.kind === "group" && item.text === "{"; item = cursor.peek()) {
    if (showsIntent(cursor, item)) return;
    if (cursor.is("^", 1) && hasTerms(item.items)) cursor.fail("braces do not show, so this power needs brackets");
    const [first, ...rest] = item.items;
    cursor.items.splice(cursor.at, 1, ...(first ? [{ ...first, gap: Gap.Blank }] : []), ...rest);
  }
}

/** Whether the braces at the cursor tell how to group what would otherwise be read differently, or not at all. */
function showsIntent(cursor: Cursor, { items, offset }: Group): boolean {
  if (items.length === 0) return isScript(cursor.peek(1));
  if (items.some(isInfix) || (cursor.is("^", 1) && items.some((item) => item.text === "^"))) return true;
  if (hasTerms(items)) return false;
  const name = functionAt(new Cursor(items, offset));
  const holdsArgument = name !== undefined && items.length > name.length && !isScript(items.at(-2));
  const isDivisor = /^[\^/]$/.test(cursor.items[cursor.at - 1]?.text ?? "") && items.length > 1;
  return holdsArgument || isDivisor || (SIGNS.has(items[0].text) && cursor.at === 0);
}

/** `\underset{x \to 0}{\lim}` becomes `\lim_{x \to 0}`. */
export function lowerUnderset(cursor: Cursor): void {
  const [command, below, base] = cursor.items.slice(cursor.at, cursor.at + 3);
  const [operator, extra] = base?.kind === "group" ? base.items : [base];
  if (extra || !/^\\?(?:lim|sum|prod)$/.test(operator?.text ?? "")) return;
  cursor.items.splice(cursor.at, 3, operator, { ...command, kind: "atom", text: "_" }, below);
}
