import type { Engine } from "../engine.js";
import { isCommand, spell } from "../lexer.js";
import { type Commands, command, each, type Meaning } from "../meaning.js";
import { macro } from "../signatures.js";
import { factorsOfUnit } from "./units.js";

/** `1.5e3` or `0,25` as factors in LaTeX. Undefined for one with an uncertainty, or for a list. */
function factorsOfNumber(written: string): string[] | undefined {
  const parts = /^([-+]?)([\d.,]*)(?:[eEdD]([-+]?\d+))?$/.exec(written.replace(/ |\\,/g, ""));
  const [, sign, digits, exponent] = parts ?? [];
  if (!parts || !/^\d*(?:[.,]\d*)?$/.test(digits) || (digits === "" && exponent === undefined)) return undefined;
  const mantissa = sign + (digits.replace(",", ".").replace(/^\./, "0.").replace(/\.$/, "") || "1");
  return exponent === undefined ? [mantissa] : [mantissa, `10^{${Number(exponent)}}`];
}

function unitAt({ input }: Engine): string[] | undefined {
  const tokens = input.argument() ?? [];
  return factorsOfUnit(tokens.map((token) => (isCommand(token) ? `${token.text} ` : token.text)).join(""));
}

/** A quantity is its number times its unit. In prose it stays text. */
const quantity = (hasNumber: boolean, hasUnit: boolean): Meaning =>
  command((engine, use) => {
    if (!engine.page.formula) return engine.page.write(use);
    engine.input.optional();
    const number = hasNumber ? factorsOfNumber(spell(engine.expandAll(engine.input.argument()))) : [];
    const unit = hasUnit ? unitAt(engine) : [];
    if (!number || !unit) return engine.insert(number ? "\\unknownunit{}" : "\\unknownnumber{}", use);
    const product = [...number, ...unit].join("\\cdot ") || "1";
    engine.insert(/^[\d.]+$/.test(product) && hasNumber ? `{${product}}` : `\\,\\left(${product}\\right)`, use);
  });

export const SI_QUANTITY = quantity(true, true);

/** Its commands that no other package defines otherwise. They are understood even if it is not loaded. */
export const SIUNITX_NAMES: Commands = {
  num: quantity(true, false),
  SI: SI_QUANTITY,
  si: quantity(false, true),
  ang: macro("o m", "#2^\\circ "),
};

export const SIUNITX: Commands = { ...SIUNITX_NAMES, ...each("unit", SIUNITX_NAMES.si) };
