import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { argumentAt, argumentEnd, type Token, tokenise } from "./tokens.js";

export interface Macro {
  readonly parameters: number;
  /** The default of the first parameter, which is then given in square brackets. */
  readonly optional?: string;
  readonly body: string;
  /** The body is a command with its built-in meaning, whatever that command was redefined to. */
  readonly isPrimitive?: boolean;
}

const wrapper = (body: string, parameters = 1): Macro => ({ parameters, body });

/** Commands of common packages that only abbreviate, decorate or annotate. */
const STANDARD: ReadonlyMap<string, Macro> = new Map([
  ["\\abs", wrapper("\\left|#1\\right|")],
  ["\\floor", wrapper("\\left\\lfloor#1\\right\\rfloor")],
  ["\\ceil", wrapper("\\left\\lceil#1\\right\\rceil")],
  ["\\d", wrapper("\\mathrm{d}", 0)],
  ["\\dd", wrapper("\\mathrm{d}", 0)],
  ["\\dv", wrapper("\\frac{\\mathrm{d}#1}{\\mathrm{d}#2}", 2)],
  ["\\pdv", wrapper("\\frac{\\partial#1}{\\partial#2}", 2)],
  ["\\iint", wrapper("\\int\\int", 0)],
  ...["boxed", "ensuremath", "smash", "mathord", "mathbin", "mathrel", "mathinner", "mathopen", "mathclose", "lefteqn"]
    .concat(["mathclap", "mathllap", "mathrlap", "shoveleft", "shoveright", "mathop", "mathnormal"])
    .concat(["cancel", "bcancel", "xcancel"])
    .map((name): [string, Macro] => [`\\${name}`, wrapper("#1")]),
  ...["phantom", "hphantom", "vphantom", "color", "vspace", "label", "tag"].map((name): [string, Macro] => [
    `\\${name}`,
    wrapper(""),
  ]),
  ...["textcolor", "href", "hyperlink"].map((name): [string, Macro] => [`\\${name}`, wrapper("{#2}", 2)]),
  ["\\hyperref", { ...wrapper("{#2}", 2), optional: "" }],
]);

/** Expanded tokens keep the place of the call, so that an error points into the text that the user is reading. */
export function expandMacros(tokens: readonly Token[], macros?: ReadonlyMap<string, Macro>): Token[] {
  const work = [...tokens];
  let expansions = 0;
  for (let i = 0; i < work.length; ) {
    const use = work[i];
    const macro = macros?.get(use.text) ?? STANDARD.get(use.text);
    if (!macro) {
      i++;
      continue;
    }
    if (macro.isPrimitive && (macro.body === use.text || !STANDARD.has(macro.body))) {
      work.splice(i++, 1, ...tokenise(macro.body).map((token) => ({ ...use, text: token.text })));
      continue;
    }
    if (++expansions > LIMITS.macroExpansions) throw endless(use);
    const inPlace = (text: string): Token[] =>
      tokenise(text).map((token) => ({ ...token, offset: use.offset, end: use.end }));
    let next = i + 1;
    if (macro.parameters > 0 && work[next]?.text === "*") next++;
    const args: Token[][] = [];
    if (macro.optional !== undefined) {
      const close = work[next]?.text === "[" ? work.findIndex((token, at) => at > next && token.text === "]") : -1;
      args.push(close < 0 ? inPlace(macro.optional) : work.slice(next + 1, close));
      if (close >= 0) next = close + 1;
    }
    while (args.length < macro.parameters) {
      args.push(argumentAt(work, next));
      next = argumentEnd(work, next);
    }
    const body = fill(inPlace(macro.body), args, use);
    const follower = body.length > 0 ? body : work.slice(next, ++next);
    if (follower.length > 0 && use.gap > follower[0].gap) follower[0] = { ...follower[0], gap: use.gap };
    // A script takes a macro's whole expansion, as in x^\half.
    const isScript = /^[_^]$/.test(work[i - 1]?.text ?? "") && body.length > 1;
    const replacement = isScript ? [...inPlace("{"), ...body, ...inPlace("}")] : follower;
    if (work.length + replacement.length > LIMITS.latexSymbols) throw endless(use);
    work.splice(i, next - i, ...replacement);
  }
  return work;
}

function fill(body: readonly Token[], args: readonly Token[][], use: Token): Token[] {
  const filled: Token[] = [];
  for (let i = 0; i < body.length; i++) {
    const arg = body[i].text === "#" ? args[Number(body[i + 1]?.text) - 1] : undefined;
    if (arg) i++;
    filled.push(...(arg ?? [body[i]]));
    if (filled.length > LIMITS.latexSymbols) throw endless(use);
  }
  return filled;
}

const endless = (use: Token): InputError =>
  new InputError(`the macro ${use.text} expands too far: is it defined by itself?`, use.offset);
