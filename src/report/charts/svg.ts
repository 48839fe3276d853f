import { markup, type Content, type Markup } from '../markup';

export const INK = '#1c2530';
export const FAINT = '#66717d';
export const GRID = '#e3e7eb';
export const ALARM = '#c62828';
export const ALLOWED = '#2e9e4f';

/** The mean width of a character at the charts' font size. There is no DOM to measure text with. */
export const CHARACTER_PX = 6.6;
export const LINE_PX = 15;

/** A picture that can stand alone. Text of the class `halo` stays legible over lines. */
export function svg(width: number, height: number, title: string, body: Content): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"
    role="img" aria-label="${title}" font-family="Helvetica,Arial,sans-serif" font-size="12" fill="${INK}">
    <style>.halo{paint-order:stroke;stroke:#fff;stroke-width:3px;stroke-linejoin:round}</style>
    <rect width="${width}" height="${height}" fill="#fff"/>${body}</svg>`;
}

/** A tenth of a pixel is fine enough, and keeps the report small. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Breaks text into lines that fit a width. */
export function wrap(text: string, widthPx: number): string[] {
  const most = Math.max(8, Math.floor(widthPx / CHARACTER_PX));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? [];
}

/** Lines of text, the first with its baseline at `y`. */
export function paragraph(lines: readonly string[], x: number, y: number): Markup {
  return markup`${lines.map((line, row) => markup`<text class="halo" x="${px(x)}" y="${px(y + row * LINE_PX)}">${line}</text>`)}`;
}
