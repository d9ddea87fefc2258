import { Composer, CST, isAlias, isMap, isScalar, Lexer, type ParsedNode, Parser } from "yaml";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { bareText, type Data, type Mapping, type Text } from "./data.js";
import { explainYamlFault } from "./yaml-faults.js";

type Entry = Mapping["entries"][number];

/** The lexer also yields these marks, which are no part of the text. */
const MARKS: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];

/** Lexing alone is several times cheaper than parsing. No character gives as many as four tokens. */
function checkTokenCount(text: string): void {
  if (4 * text.length <= LIMITS.fileTokens) return;
  let [count, offset] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    if (++count > LIMITS.fileTokens) {
      throw new InputError(`the file has more than the limit of ${LIMITS.fileTokens} tokens: split it`, offset);
    }
    if (!MARKS.includes(lexeme)) offset += lexeme.length;
  }
}

/** Drives the parser token by token, so that it stops at the first fault or at too deep a nesting. */
function* boundedTokens(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // Only the first fault is reported, and each further one would cost an Error.
      if (token.type === "error") return;
    }
    if (parser.stack.length > LIMITS.nesting) {
      throw new InputError(`the file is nested deeper than the limit of ${LIMITS.nesting} levels`, parser.offset);
    }
  }
  yield* parser.end();
}

const isBare = (data: Data): data is Text => data.kind === "text" && !/^["']/.test(data.raw);
const isBlank = (data: Data): boolean => data.kind === "text" && data.raw === "";

/** Whether YAML cut this text short at a comma between round brackets, as in `[beta(a, b) > 0]`. */
const isCutShort = (data: Data): data is Text =>
  isBare(data) && data.text.length < 2000 && data.text.split("(").length > data.text.split(")").length;

class Converter {
  /** With the number of characters that each stands for. */
  private readonly anchors = new Map<string, [data: Data, size: number]>();
  private aliasCharacters = 0;

  constructor(private readonly text: string) {}

  convert(node: ParsedNode | null, fallbackOffset: number): Data {
    if (node === null) return bareText("", fallbackOffset);
    if (isAlias(node)) return this.expand(node.source, node.range[0]);
    const before = this.aliasCharacters;
    const [offset, end] = node.range;
    const place = { offset, raw: this.text.slice(offset, end) };
    let data: Data;
    if (isScalar(node)) {
      data = { kind: "text", text: String(node.value ?? ""), ...place };
    } else if (isMap(node)) {
      const entries = node.items.map(({ key, value }) => this.entry(key, value, offset));
      data = { kind: "mapping", entries: node.flow ? this.rejoinEntries(entries) : entries, ...place };
    } else {
      const items = node.items.map((item) => this.convert(item as ParsedNode, offset));
      data = { kind: "sequence", items: node.flow ? this.rejoinItems(items) : items, ...place };
    }
    if (node.anchor) this.anchors.set(node.anchor, [data, end - offset + 1 + this.aliasCharacters - before]);
    return data;
  }

  private entry(keyNode: ParsedNode | null, valueNode: ParsedNode | null, offset: number): Entry {
    const key = this.convert(keyNode, offset);
    if (key.kind !== "text") throw new InputError("a key must be text: put it in single quotes", key.offset);
    return [key, this.convert(valueNode, key.offset)];
  }

  private expand(anchor: string, offset: number): Data {
    const known = this.anchors.get(anchor);
    if (!known) throw new InputError(`the alias *${anchor} has no complete anchor &${anchor} before it`, offset);
    this.aliasCharacters += known[1];
    if (this.aliasCharacters > LIMITS.aliasCharacters) {
      throw new InputError(`the aliases expand to more than the limit of ${LIMITS.aliasCharacters} characters`, offset);
    }
    return known[0];
  }

  private joined(first: Text, last: Text): Text {
    return {
      ...first,
      text: `${first.text}, ${last.text}`,
      raw: this.text.slice(first.offset, last.offset) + last.raw,
    };
  }

  private rejoinItems(items: readonly Data[]): Data[] {
    const whole: Data[] = [];
    for (const item of items) {
      const previous = whole.at(-1);
      if (previous && isCutShort(previous) && isBare(item)) whole[whole.length - 1] = this.joined(previous, item);
      else whole.push(item);
    }
    return whole;
  }

  /** In `{X: Gamma(k, theta), F(x, y): x*y}`, YAML sees the keys `theta)` and `F(x`, which have no values. */
  private rejoinEntries(entries: readonly Entry[]): Entry[] {
    const whole: Entry[] = [];
    for (const [key, value] of entries) {
      const [lastKey, lastValue] = whole.at(-1) ?? [];
      if (lastKey && lastValue && isCutShort(lastValue) && isBlank(value)) {
        whole[whole.length - 1] = [lastKey, this.joined(lastValue, key)];
      } else if (lastKey && lastValue && isCutShort(lastKey) && isBlank(lastValue)) {
        whole[whole.length - 1] = [this.joined(lastKey, key), value];
      } else {
        whole.push([key, value]);
      }
    }
    return whole;
  }
}

/** Reads YAML, and so JSON. Throws InputError with an offset in the text. */
export function readYaml(pasted: string): Data {
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  const text = pasted.replaceAll("\u00a0", " ");
  checkTokenCount(text);
  // The shapes find repeated keys; the library's own search for them takes quadratic time.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const [document, second] = composer.compose(boundedTokens(text), true, text.length);
  const [fault] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
  if (fault) throw explainYamlFault(fault, text);
  if (second && second.contents?.range[0] !== second.contents?.range[1]) {
    throw new InputError('a file holds one derivation, but a second starts after this "---"', second.range[0]);
  }
  return new Converter(text).convert(document.contents, 0);
}
