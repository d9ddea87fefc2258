import type { YAMLError } from "yaml";
import { InputError } from "../base/input-error.js";

export const BACKSLASH_CURE =
  "between double quotes a backslash starts an escape: use single quotes or none, or double each backslash (JSON needs that)";

const KEY_AND_VALUE = /^\s*(?:- +)?([^\s:#][^:#]*):\s+(\S.*)$/;
const LIST_ITEM = /^\s*- +(\S.*)$/;
const LIST_KEYS = /^(?:assume|correction_assume)$/;

const quoted = (text: string): string => `'${text.trim().replaceAll("'", "''")}'`;

/** The cure for a line on which YAML mistook a formula or a title for its own syntax. */
function quotingCure(line: string): string | undefined {
  if (line.length > 500) return undefined;
  const [, key, value = LIST_ITEM.exec(line)?.[1]] = KEY_AND_VALUE.exec(line) ?? [];
  if (value === undefined || /^["']/.test(key ?? "") || /^(["']).*\1$/.test(value)) return undefined;
  if (LIST_KEYS.test(key) && /^\[.*[[{|]/.test(value)) {
    return "inside [...], put each formula that has [ ], { } or bars in single quotes, or list one formula a line after '- '";
  }
  const isFormula =
    key === undefined || /^(?:claim|given|correction|expr)$/.test(key) || /[\]}]\s*[-+*/^=<>]/.test(value);
  const startsAsSyntax = /^(?:[|>*&!%@`]|- )/.test(value) || (isFormula && /^[[{]/.test(value));
  if (!startsAsSyntax && (/^[[{"']/.test(value) || !value.includes(": "))) return undefined;
  return `YAML takes part of this text for its own syntax: put it in quotes, as in ${key ? `${key}:` : "-"} ${quoted(value)}`;
}

/** YAML's complaint, with the cure where it is one of the usual traps. */
export function explainYamlFault(fault: YAMLError, text: string): InputError {
  const offset = Math.min(fault.pos[0], text.trimEnd().length);
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const line = text.slice(start, start + 1000).split("\n")[0];
  if (fault.code === "BAD_DQ_ESCAPE") return new InputError(BACKSLASH_CURE, offset);
  if (fault.code === "TAB_AS_INDENT" || (/^ *\t/.test(line) && !/^\s*[{[]/.test(text))) {
    return new InputError("YAML does not allow tabs as indentation: indent with spaces", offset);
  }
  if (/^\s*```/.test(line)) return new InputError("remove the ``` lines of the Markdown code block", offset);
  if (/^\s*\/[/*]/.test(line)) return new InputError("a comment starts with #, not with // or /*", offset);
  return new InputError(quotingCure(line) ?? `invalid YAML or JSON: ${fault.message}`, offset);
}
