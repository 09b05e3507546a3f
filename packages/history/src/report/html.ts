/** Markup that is already safe. Anything else that goes into a page is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(markupOf).join("");
  if (content === false || content === undefined) return "";
  return String(content)
    .replace(/\p{Cc}/gu, " ")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, at) => part + markupOf(contents[at])).join(""));
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const row = (cells: readonly Content[]): Html =>
    html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<table><thead><tr>${headings.map((text) => html`<th>${text}</th>`)}</tr></thead>
<tbody>${rows.map(row)}</tbody></table>`;
}

export function facts(rows: readonly (readonly [label: string, text: Content])[]): Html {
  return html`<dl>${rows.map(([label, text]) => html`<div><dt>${label}</dt><dd>${text}</dd></div>\n`)}</dl>`;
}

/** What is not known is a dash, never a zero. */
export function figure(value: number | undefined, digits: number, unit = ""): string {
  if (value === undefined || !Number.isFinite(value)) return "–";
  const text = (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");
  return unit ? `${text}\u00a0${unit}` : text;
}
