type Attributes = Readonly<Record<string, string | number>>;

/** Makes any text safe in XML, which has no way to write most control characters. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const pixels = (value: number): string => String(Math.round(value * 10) / 10);

export function element(name: string, attributes: Attributes, markup = ""): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? pixels(value) : escapeXml(value)}"`)
    .join("");
  return `<${name}${written}>${markup}</${name}>`;
}

export function label(content: string, attributes: Attributes, name = "text"): string {
  return element(name, attributes, escapeXml(content));
}
