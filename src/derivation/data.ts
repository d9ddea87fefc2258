/** A file's content with its positions, whatever syntax it came in. Every scalar is text. */
export type Data = Text | Sequence | Mapping;

interface Located {
  /** Where `raw` starts in the file. */
  readonly offset: number;
  /** As it stands in the file, with its quotes, escapes and line breaks. */
  readonly raw: string;
}

export interface Text extends Located {
  readonly kind: "text";
  readonly text: string;
}

export interface Sequence extends Located {
  readonly kind: "sequence";
  readonly items: readonly Data[];
}

export interface Mapping extends Located {
  readonly kind: "mapping";
  readonly entries: readonly (readonly [key: Text, value: Data])[];
}

export const bareText = (text: string, offset: number): Text => ({ kind: "text", text, raw: text, offset });

/** The offset in the file of a character of the text. Quoting and folding only add characters, escapes aside. */
export function offsetInFile({ text, raw, offset }: Text, index: number): number {
  let at = /^["']/.test(raw) && raw !== text ? 1 : 0;
  for (let i = 0; i <= index && i < text.length; i++) {
    if (/\s/.test(text[i])) continue;
    const found = raw.indexOf(text[i], at);
    if (found >= 0) at = i === index ? found : found + 1;
  }
  return offset + at;
}
