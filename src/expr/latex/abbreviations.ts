import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { argumentAt, argumentEnd, type Token, tokenise } from "./tokens.js";

type Abbreviation = readonly [parameters: number, body: string];

const each = (names: string, ...abbreviation: Abbreviation): [string, Abbreviation][] =>
  names.split(" ").map((name) => [`\\${name}`, abbreviation]);

/** Commands of common packages that only abbreviate, decorate or annotate. No body holds one, so expansion ends. */
const ABBREVIATIONS: ReadonlyMap<string, Abbreviation> = new Map([
  ...each("abs", 1, "\\left|#1\\right|"),
  ...each("floor", 1, "\\left\\lfloor#1\\right\\rfloor"),
  ...each("ceil", 1, "\\left\\lceil#1\\right\\rceil"),
  ...each("d dd", 0, "\\mathrm{d}"),
  ...each("dv", 2, "\\frac{\\mathrm{d}#1}{\\mathrm{d}#2}"),
  ...each("pdv", 2, "\\frac{\\partial#1}{\\partial#2}"),
  ...each("iint", 0, "\\int\\int"),
  ...each("boxed ensuremath smash mathord mathbin mathrel mathinner mathopen mathclose lefteqn", 1, "#1"),
  ...each("mathclap mathllap mathrlap shoveleft shoveright mathop mathnormal cancel bcancel xcancel", 1, "#1"),
  ...each("phantom hphantom vphantom color vspace", 1, ""),
  ...each("textcolor href hyperlink cancelto", 2, "{#2}"),
  ...each("hyperref", 1, "{#1}"),
]);

const WITHOUT_LABELS: ReadonlyMap<string, Abbreviation> = new Map([...ABBREVIATIONS, ...each("label tag", 1, "")]);

/**
 * Spells the abbreviations out. The new tokens keep the place of the call, so that an error points into the text that
 * the user is reading. In a document, labels name the steps; elsewhere they are dropped.
 */
export function expandAbbreviations(tokens: readonly Token[], dropsLabels = false): Token[] {
  const table = dropsLabels ? WITHOUT_LABELS : ABBREVIATIONS;
  const work = [...tokens];
  for (let i = 0; i < work.length; ) {
    const use = work[i];
    const [parameters, written] = table.get(use.text) ?? [];
    if (parameters === undefined || written === undefined) {
      i++;
      continue;
    }
    let next = parameters > 0 && work[i + 1]?.text === "*" ? i + 2 : i + 1;
    if (use.text === "\\hyperref" && work[next]?.text === "[") {
      next = Math.max(next, work.findIndex((token, at) => at > next && token.text === "]") + 1);
    }
    const args = Array.from({ length: parameters }, () => {
      const start = next;
      next = argumentEnd(work, start);
      return argumentAt(work, start);
    });
    const { end } = work[next - 1];
    const inPlace = (text: string): Token[] => tokenise(text).map((token) => ({ ...token, offset: use.offset, end }));
    const body = written.split(/#(\d)/).flatMap((part, at) => (at % 2 === 0 ? inPlace(part) : args[Number(part) - 1]));
    const follower = body.length > 0 ? body : work.slice(next, ++next);
    if (follower.length > 0 && use.gap > follower[0].gap) follower[0] = { ...follower[0], gap: use.gap };
    // Each of these is one atom to TeX, so a script takes the whole of it, as in x^\abs{y}.
    const isScript = /^[_^]$/.test(work[i - 1]?.text ?? "") && body.length > 1;
    work.splice(i, next - i, ...(isScript ? [...inPlace("{"), ...body, ...inPlace("}")] : follower));
    if (body.length === 1 && body[0].text === ":" && work[i + 1]?.text === "=") {
      work.splice(i, 2, { ...work[i], text: "\\coloneqq" });
    }
    if (work.length > LIMITS.latexSymbols) {
      throw new InputError(`the formula has more than the limit of ${LIMITS.latexSymbols} symbols`, use.offset);
    }
  }
  return work;
}
