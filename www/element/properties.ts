/** The element's properties take what a script would naturally give. Attributes are text. */

/** Names, as a list or as text with spaces or commas between them. */
export type Names = string | readonly string[];
export type Params = string | URLSearchParams | Readonly<Record<string, unknown>>;

/** A property's value as the text of its attribute. Frameworks give `false` for "leave it out". */
export function asText(value: unknown): string | undefined {
  if (value === undefined || value === null || value === false) return undefined;
  return value instanceof Set ? [...value].join() : String(value);
}

/** `controls` may also be a switch, as on a video. An empty list asks for none. */
export function controlsText(value: unknown): string | undefined {
  const text = Array.isArray(value) && value.length === 0 ? 'false' : String(value);
  return text === 'true' ? 'all' : text === 'false' ? 'none' : asText(value);
}

/** Text, so that a new object with the same content, as each render makes, is no change. */
export function paramsText(value: unknown): string | undefined {
  if (typeof value !== 'object' || !value || value instanceof URLSearchParams) return asText(value);
  try {
    return JSON.stringify(value instanceof Map ? Object.fromEntries(value) : value);
  } catch {
    // It holds itself, or a BigInt. An unclosed object is reported as one that cannot be read.
    return '{';
  }
}
