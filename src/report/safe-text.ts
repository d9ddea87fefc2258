/** Control codes, the marks that reorder text, and what XML cannot hold: lone surrogates and the last two code points. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

const escapeCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A user's text on one line, with nothing in it that a terminal would obey. */
export const plainLine = (text: string): string => text.replace(/[ \t\n]+/g, " ").replace(UNSAFE, escapeCode);

/** For text that keeps its lines and its spacing. */
export const plainLines = (text: string): string =>
  text.replace(UNSAFE, (character) => (character === "\n" ? character : escapeCode(character)));

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** For the content and the attributes of XML and HTML. */
export const escapeMarkup = (text: string): string => plainLines(text).replace(/[&<>"']/g, (sign) => ENTITIES[sign]);

/** Indented JSON that is safe to print on a terminal. */
export const jsonText = (value: unknown): string => `${plainLines(JSON.stringify(value, null, 2))}\n`;
