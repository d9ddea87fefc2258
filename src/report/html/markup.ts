import { escapeMarkup } from "../safe-text.js";

/** Text that is HTML already. Everything else is escaped on its way into a template. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(textOf).join("");
  return content === undefined || content === false ? "" : escapeMarkup(String(content));
}

/** A line break in the template, with the indentation after it, is dropped. Attribute values must be quoted. */
export const html = (template: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(template.map((part, i) => part.replace(/\n\s*/g, "") + textOf(contents[i])).join(""));

export const joined = (contents: readonly Content[], separator: Content): Content[] =>
  contents.map((content, i) => (i === 0 ? content : [separator, content]));

/** The first `most` items, and how many more there are. */
export function abridged<T>(items: readonly T[], most: number, show: (item: T) => Content, separator = ", "): Content {
  const more = items.length > most && ` and ${items.length - most} more`;
  return [joined(items.slice(0, most).map(show), separator), more];
}

/** A formula as plain text, which the page's script replaces with the typeset LaTeX. */
export const math = (plain: string, latex?: string): Markup =>
  latex === undefined ? html`<code>${plain}</code>` : html`<span class="math" data-tex="${latex}">${plain}</span>`;
