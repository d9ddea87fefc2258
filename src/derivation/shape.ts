import { InputError } from "../base/input-error.js";
import { nearest } from "../base/suggest.js";
import type { Data, Mapping, Text } from "./data.js";
import { BACKSLASH_CURE } from "./yaml-faults.js";

export type JsonSchema = Readonly<Record<string, unknown>>;

/** One definition serves both the loader and editors, so the two cannot drift apart. */
export interface Shape<T> {
  readonly json: JsonSchema;
  /** `what` names the data in messages. Throws InputError. */
  read(data: Data, what: string): T;
}

export type Content<S> = S extends Shape<infer T> ? T : never;

const KINDS = { text: "text", sequence: "a list", mapping: "a mapping" } as const;

const mismatch = (data: Data, what: string, wanted: string): InputError =>
  new InputError(`${what} must be ${wanted}, not ${isAbsent(data) ? "empty" : KINDS[data.kind]}`, data.offset);

export const isAbsent = (data: Data): boolean => data.kind === "text" && /^(?:|~|null)$/.test(data.raw);

export const described = <T>(description: string, shape: Shape<T>): Shape<T> => ({
  ...shape,
  json: { description, ...shape.json },
});

export const text: Shape<Text> = {
  json: { type: ["string", "number", "boolean"] },
  read(data, what) {
    if (data.kind === "text") return data;
    throw mismatch(data, what, "text (in single quotes, if it starts with a bracket or holds a colon)");
  },
};

/** `\frac`, `\theta` and `\nu` start with valid escapes, so between double quotes they are damaged without an error. */
const SWALLOWED_COMMAND = /(?<!\\)(?:\\\\)*\\(?:[abefrtvLNP][A-Za-z]|n(?:u|e|eq|abla|ot|onumber)\b|_)/;

export const formula: Shape<Text> = {
  json: { type: ["string", "number"] },
  read(data, what) {
    // YAML takes a matrix, or a formula in square brackets, for a list of its own.
    if (data.kind === "sequence") {
      const rows = data.items.map((item) => formula.read(item, what).text);
      return { ...data, kind: "text", text: `[${rows.join(", ")}]` };
    }
    if (data.kind === "mapping" || isAbsent(data)) throw mismatch(data, what, "a formula");
    const damage = /^"\s*\$/.test(data.raw) ? SWALLOWED_COMMAND.exec(data.raw) : null;
    if (damage) throw new InputError(BACKSLASH_CURE, data.offset + damage.index);
    return data;
  },
};

export const formulaOrMatrix: Shape<Text> = { ...formula, json: { type: ["string", "number", "array"] } };

export function choice<const T extends string>(...options: T[]): Shape<T> {
  return {
    json: { enum: options },
    read(data, what) {
      const word = text.read(data, what).text;
      const option = options.find((candidate) => candidate === word.trim().toLowerCase());
      if (option === undefined)
        throw new InputError(`${what} must be ${options.join(" or ")}, not "${word}"`, data.offset);
      return option;
    },
  };
}

export const flag: Shape<boolean> = {
  json: { type: "boolean" },
  read: (data, what) => choice("true", "false").read(data, what) === "true",
};

export const list = <T>(item: Shape<T>): Shape<T[]> => ({
  json: { type: "array", items: item.json },
  read(data, what) {
    if (data.kind !== "sequence") throw mismatch(data, what, 'a list, with "- " before each item');
    return data.items.map((each) => item.read(each, `an item of ${what}`));
  },
});

/** A list, or its one item alone. */
export const oneOrMore = <T>(item: Shape<T>): Shape<T[]> => ({
  json: { anyOf: [list(item).json, item.json] },
  read: (data, what) => (data.kind === "sequence" ? list(item).read(data, what) : [item.read(data, what)]),
});

export const textOrMapping = <A, B>(ifText: Shape<A>, ifMapping: Shape<B>): Shape<A | B> => ({
  json: { anyOf: [ifText.json, ifMapping.json] },
  read: (data, what) => (data.kind === "mapping" ? ifMapping : ifText).read(data, what),
});

function entriesOf(data: Data, what: string): Mapping["entries"] {
  if (data.kind !== "mapping") throw mismatch(data, what, 'a mapping of "key: value" entries');
  const seen = new Set<string>();
  for (const [key] of data.entries) {
    if (seen.has(key.text)) throw new InputError(`the key "${key.text}" is repeated`, key.offset);
    seen.add(key.text);
  }
  return data.entries;
}

/** A mapping whose keys are the user's own names. */
export const dictionary = <T>(value: Shape<T>): Shape<(readonly [key: Text, value: T])[]> => ({
  json: { type: "object", additionalProperties: value.json },
  read: (data, what) => entriesOf(data, what).map(([key, each]) => [key, value.read(each, `"${key.text}"`)]),
});

type Fields = Readonly<Record<string, Shape<unknown>>>;

export type Filled<F extends Fields, Required extends keyof F> = { readonly offset: number } & {
  readonly [K in keyof F]?: Content<F[K]>;
} & { readonly [K in Required]: Content<F[K]> };

/** A mapping with fixed keys. `constraints` states for editors what the loader checks afterwards. */
export function record<F extends Fields, Required extends keyof F & string = never>(
  fields: F,
  required: readonly Required[] = [],
  constraints: JsonSchema = {},
): Shape<Filled<F, Required>> {
  const properties = Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.json]));
  return {
    json: { type: "object", properties, additionalProperties: false, required, ...constraints },
    read(data, what) {
      const filled: Record<string, unknown> = { offset: data.offset };
      for (const [{ text: key, offset }, value] of entriesOf(data, what)) {
        if (!Object.hasOwn(fields, key)) {
          const known = Object.keys(fields);
          const hint = `did you mean "${nearest(key, known)}"? The keys here are ${known.join(", ")}`;
          throw new InputError(`unknown key "${key}": ${hint}`, offset);
        }
        if (!isAbsent(value)) filled[key] = fields[key].read(value, `"${key}"`);
      }
      const missing = required.find((key) => !(key in filled));
      if (missing) throw new InputError(`${what} needs "${missing}"`, data.offset);
      return filled as Filled<F, Required>;
    },
  };
}
