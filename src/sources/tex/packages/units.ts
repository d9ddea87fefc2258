/** Each unit by its command and its symbol, with its value in the base units. */
const UNITS: readonly (readonly [names: string, value: string])[] = [
  ["metre meter m", "metre"],
  ["second s", "second"],
  ["gram g", "gram"],
  ["ampere A", "ampere"],
  ["kelvin K", "kelvin"],
  ["mole mol", "mole"],
  ["candela cd", "candela"],
  ["minute min", "60 second"],
  ["hour h", "3600 second"],
  ["day d", "86400 second"],
  ["litre liter l L", "10^-3 metre^3"],
  ["hectare ha", "10^4 metre^2"],
  ["tonne t", "10^6 gram"],
  ["hertz Hz", "second^-1"],
  ["newton N", "10^3 gram metre second^-2"],
  ["pascal Pa", "10^3 gram metre^-1 second^-2"],
  ["bar", "10^8 gram metre^-1 second^-2"],
  ["joule J", "10^3 gram metre^2 second^-2"],
  ["watt W", "10^3 gram metre^2 second^-3"],
  ["coulomb C", "ampere second"],
  ["volt V", "10^3 gram metre^2 second^-3 ampere^-1"],
  ["ohm Omega", "10^3 gram metre^2 second^-3 ampere^-2"],
  ["farad F", "10^-3 gram^-1 metre^-2 second^4 ampere^2"],
  ["henry H", "10^3 gram metre^2 second^-2 ampere^-2"],
  ["tesla T", "10^3 gram second^-2 ampere^-1"],
  ["electronvolt eV", "electronvolt"],
  ["radian rad", "1"],
  ["percent %", "10^-2"],
];

const PREFIXES: readonly (readonly [name: string, symbol: string, power: number])[] = [
  ["femto", "f", -15],
  ["pico", "p", -12],
  ["nano", "n", -9],
  ["micro", "u", -6],
  ["milli", "m", -3],
  ["centi", "c", -2],
  ["deci", "d", -1],
  ["hecto", "h", 2],
  ["kilo", "k", 3],
  ["mega", "M", 6],
  ["giga", "G", 9],
  ["tera", "T", 12],
];

const VALUES = new Map(UNITS.flatMap(([names, value]) => names.split(" ").map((name) => [name, value] as const)));

function inBaseUnits(word: string): string | undefined {
  const prefixed = PREFIXES.flatMap(([name, symbol, power]) =>
    [name, symbol].flatMap((prefix) => {
      const value = word.startsWith(prefix) ? VALUES.get(word.slice(prefix.length)) : undefined;
      return value === undefined ? [] : `10^${power} ${value}`;
    }),
  );
  return VALUES.get(word) ?? prefixed[0];
}

const PREFIX_COMMAND = new RegExp(String.raw`\\(${PREFIXES.map(([name]) => name).join("|")}) *\\`, "g");
const FACTOR =
  /(\\per(?!cent) *|\/)?(\\square *|\\cubic *)?\\?([a-zA-Z]+|%) *(\\squared|\\cubed|(?:\^|\\tothe *)\{?(-?\d+)\}?)?[ .~]*/y;

/** A unit of siunitx as factors in LaTeX, with each base unit as a symbol. Undefined if it is not known. */
export function factorsOfUnit(written: string): string[] | undefined {
  const text = written.replace(PREFIX_COMMAND, "\\$1").trim();
  const powers = new Map<string, number>();
  let isBelowSlash = false;
  for (FACTOR.lastIndex = 0; FACTOR.lastIndex < text.length; ) {
    const [, per, before = "", word = "", after = "", digits] = FACTOR.exec(text) ?? [];
    const value = inBaseUnits(word);
    // In J/kg K the last unit may be above the line or below it.
    if (value === undefined || (isBelowSlash && per === undefined)) return undefined;
    isBelowSlash ||= per === "/";
    const size = digits ? Number(digits) : /square/.test(before + after) ? 2 : /cub/.test(before + after) ? 3 : 1;
    for (const [base, power = "1"] of value.split(" ").map((factor) => factor.split("^"))) {
      powers.set(base, (powers.get(base) ?? 0) + Number(power) * (per ? -size : size));
    }
  }
  return [...powers]
    .filter(([base, power]) => power !== 0 && base !== "1")
    .map(([base, power]) => (/\d/.test(base) ? base : `\\mathrm{${base}}`) + (power === 1 ? "" : `^{${power}}`));
}
