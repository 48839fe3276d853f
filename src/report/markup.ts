/** HTML, SVG or XML that is safe to insert as it is. Everything else is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Control characters, lone surrogates and non-characters, which XML cannot hold even when escaped. */
const UNWRITABLE = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function write(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object' && content !== null) return content.map(write).join('');
  return String(content)
    .replace(UNWRITABLE, '\uFFFD')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template whose values are escaped. Its own indentation is dropped. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n +/g, '\n') + write(values[index])).join(''));
}

export function bullets(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[], kind = ''): Markup {
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  const head = headings.map((heading) => markup`<th>${heading}</th>`);
  return markup`<table class="${kind}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

/** A whole page, which needs no other file. `style` is ours, never a user's. */
export function htmlPage(title: string, style: string, body: Content): string {
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
    <link rel="icon" href="data:,"><title>${title}</title><style>${new Markup(style)}</style></head>
    <body>${body}</body></html>
  `.source;
}

/** A relative path as a link. */
export function href(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
