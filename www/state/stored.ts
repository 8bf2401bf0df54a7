/** The forms in which people keep a figure: links, the `params` attribute and settings files. */

import { isPlain } from './same.ts';
import type { Flat } from './settings.ts';
import { quote, writeValue } from './values.ts';

/** The version of all three forms. A change to any needs a new one and a migration here. */
export const FORMAT = 1;

/** What a link can say besides settings. Each is also an attribute of the element. */
export const FIELDS = ['view', 'stimulus', 'src', 'theme', 'controls', 'panels'] as const;
export type Fields = Partial<Record<(typeof FIELDS)[number], string>>;

export interface Stored {
  fields: Fields;
  entries: [string, unknown][];
  problems: string[];
}

/** Settings as a query string. Commas stay readable. */
export function writeParams(values: Flat): string {
  const pairs = Object.entries(values).map(([key, value]) => [key, writeValue(value)]);
  return new URLSearchParams(pairs).toString().replaceAll('%2C', ',');
}

/** The part of a link after `#`. */
export function writeLink(fields: Fields & { embed?: string }, values: Flat): string {
  const given = Object.entries(fields).filter(([, value]) => value);
  return writeParams({ v: FORMAT, ...Object.fromEntries(given), ...values });
}

/** Reads a query string, from a link or from `params`. */
export function readLink(text: string): Stored {
  const stored: Stored = { fields: {}, entries: [], problems: [] };
  // Mail and course editors often leave a link's ampersands escaped.
  const query = text.trim().replace(/^[#?]/, '').replaceAll('&amp;', '&');
  for (const [key, value] of new URLSearchParams(query)) {
    const field = FIELDS.find((name) => name === key);
    if (field) stored.fields[field] = value;
    else if (key === 'v') stored.problems.push(...versionProblems(value));
    else stored.entries.push([key.trim(), value]);
  }
  return stored;
}

export function writeSettingsFile(view: string, settings: Flat): string {
  return `${JSON.stringify({ cortexture: FORMAT, view, settings }, null, 2)}\n`;
}

/** Reads a settings file. Throws if it is not one. */
export function readSettingsFile(bytes: Uint8Array): Stored {
  const file = parseJson(decodeText(bytes));
  if (!isPlain(file) || !isPlain(file.settings) || typeof file.view !== 'string') {
    throw new Error('This is not a Cortexture settings file. Choose one saved from Export.');
  }
  const problems = versionProblems(file.cortexture);
  return { fields: { view: file.view }, entries: Object.entries(file.settings), problems };
}

/** Reads the `params` attribute: a query string, or a JSON object. */
export function readParams(text: string): Stored {
  if (!text.trim().startsWith('{')) return readLink(text);
  const object = parseJson(text);
  if (isPlain(object)) return { fields: {}, entries: Object.entries(object), problems: [] };
  const problem = 'params is not valid JSON. Write it as scene.seed=2&model.feedback=false.';
  return { fields: {}, entries: [], problems: [problem] };
}

function versionProblems(version: unknown): string[] {
  if (version === FORMAT || version === String(FORMAT)) return [];
  return [
    `The format version v is ${quote(version)}, but this copy of Cortexture reads ${FORMAT}. ` +
      'What it understands has been loaded; a newer copy may show more.',
  ];
}

/** UTF-8, or UTF-16 as Windows editors save it. */
function decodeText(bytes: Uint8Array): string {
  const mark = `${bytes[0]},${bytes[1]}`;
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[mark] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
