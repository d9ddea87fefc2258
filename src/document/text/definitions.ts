import type { Macro } from "../../expr/latex/macros.js";

/** The text in the brackets that open at `start`, after any blanks, and the index past them. */
export function bracketed(text: string, start: number, open = "{"): { content: string; end: number } | undefined {
  let from = start;
  while (/\s/.test(text[from] ?? "")) from++;
  if (text[from] !== open) return undefined;
  const close = open === "{" ? "}" : "]";
  const last = Math.min(text.length, from + 20_000);
  for (let i = from + 1, depth = 0; i < last; i++) {
    if (text[i] === "\\") i++;
    else if (text[i] === close && depth === 0) return { content: text.slice(from + 1, i), end: i + 1 };
    else if (text[i] === "{") depth++;
    else if (text[i] === "}") depth--;
  }
  return undefined;
}

export const DEFINING_COMMAND =
  /\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|DeclarePairedDelimiterX?|[gex]?def|let)(?![a-zA-Z])/;

const HEAD = /\\([a-zA-Z]+)\*?\s*(?:\{\s*(\\[a-zA-Z]+|\\.)\s*\}|(\\[a-zA-Z]+|\\.))/y;

/** Records the macro that is defined at `start`, and gives the index past its definition. */
export function defineMacro(text: string, start: number, macros: Map<string, Macro>): number {
  HEAD.lastIndex = start;
  const head = HEAD.exec(text);
  if (!head) return start + 4;
  const [, command, name = head[3]] = head;
  let at = HEAD.lastIndex;
  const take = (open: string): string | undefined => {
    const found = bracketed(text, at, open);
    at = found?.end ?? at;
    return found?.content;
  };
  const match = (pattern: RegExp): string | undefined => {
    const found = pattern.exec(text.slice(at, at + 100));
    at += found?.[0].length ?? 0;
    return found?.[1];
  };
  if (command === "let") {
    const other = match(/^\s*=?\s*(\\[a-zA-Z]+)/);
    // After \let\old\sqrt the author redefines \sqrt by \old, only to change its look.
    if (other) macros.set(name, macros.get(other) ?? { parameters: 0, body: other, isPrimitive: true });
    return at;
  }
  const pattern = command.endsWith("def") ? (match(/^([^{]*)/) ?? "").trim() : undefined;
  const parameters = pattern === undefined ? Number(take("[") ?? 0) : pattern.length / 2;
  const optional = pattern === undefined ? take("[") : undefined;
  let body = take("{") ?? match(/^\s*(\\[a-zA-Z]+)/);
  const isRegular = pattern === undefined ? parameters >= 0 && parameters <= 9 : /^(?:#\d){0,9}$/.test(pattern);
  if (body === undefined || !isRegular || (command === "providecommand" && macros.has(name))) return at;
  if (command === "DeclareMathOperator") body = `\\operatorname{${body}}`;
  if (command.startsWith("DeclarePairedDelimiter")) {
    const [closer, written = "#1"] = [take("{"), command.endsWith("X") ? take("{") : undefined];
    // Around a sole argument, the rest only sets up spacing.
    const inside = parameters > 1 ? written.replaceAll("\\delimsize", "") : "#1";
    macros.set(name, { parameters: Math.max(1, parameters), body: `\\left${body} ${inside}\\right${closer} ` });
  } else macros.set(name, { parameters, optional, body });
  return at;
}
