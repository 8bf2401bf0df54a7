/** The forms in which people keep a figure: links, the `params` attribute and settings files. */

import { readJson, repeatsIn } from './json.ts';
import { mendLink, unescapeAmpersands } from './mangled.ts';
import { isPlain } from './same.ts';
import type { Flat } from './settings.ts';
import { quote, writeValue } from './values.ts';

/** The version of all three forms. A change in the meaning of any needs a new one, and a migration. */
export const FORMAT = 1;

/** What a link can say besides settings. Each is also an attribute of the element. */
export const FIELDS = ['view', 'stimulus', 'src', 'theme', 'controls', 'panels'] as const;
export type Fields = Partial<Record<(typeof FIELDS)[number], string>>;

/** What the maker of a link had of their own, which stayed on their machine. */
export type Omitted = 'image' | 'mask';

export interface Stored {
  omitted?: Omitted;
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

/** What to store: the settings, after a word on anything that they leave out. */
export function withOmitted(omitted: Omitted | undefined, values: Flat): Flat {
  return omitted ? { omitted, ...values } : values;
}

/** Reads the part of a link after `#`, whatever mail or an editor has done to it. */
export function readLink(text: string): Stored {
  return readQuery(mendLink(text));
}

function readQuery(query: string): Stored {
  const stored: Stored = { fields: {}, entries: [], problems: [] };
  for (const [key, value] of new URLSearchParams(query)) {
    const field = FIELDS.find((name) => name === key);
    if (field) stored.fields[field] = value;
    else if (key === 'v') stored.problems.push(...versionProblems(value));
    else if (key === 'omitted') stored.omitted = readOmitted(value);
    else stored.entries.push([key.trim(), value]);
  }
  return stored;
}

export function writeSettingsFile(view: string, settings: Flat, omitted?: Omitted): string {
  return `${JSON.stringify({ cortexture: FORMAT, view, omitted, settings }, null, 2)}\n`;
}

/** Reads a settings file. Throws if it is not one, or says what an edit has broken. */
export function readSettingsFile(bytes: Uint8Array): Stored {
  const text = decodeText(bytes);
  const { value: file, fault } = readJson(text);
  if (text.startsWith('{\\rtf')) {
    throw new Error('The settings file was saved as rich text. Save it as plain text.');
  }
  if (fault && /["'“]?settings["'”]?\s*[:=]/.test(text)) {
    throw new Error(`The settings file is not valid JSON. ${fault}`);
  }
  if (!isPlain(file) || !('cortexture' in file || 'settings' in file)) {
    throw new Error('This is not a Cortexture settings file. Choose one saved from Export.');
  }
  const { cortexture = FORMAT, view, omitted, settings, ...strays } = file;
  if (typeof view !== 'string') {
    throw new Error('The settings file names no view. Add a line such as "view": "depth".');
  }
  if (!isPlain(settings)) {
    throw new Error('The settings file has no "settings": { … }. Put the settings inside that.');
  }
  const misplaced = Object.keys(strays)
    .filter((key) => key.includes('.'))
    .map((key) => `${quote(key)} was passed over. Move it inside "settings": { … }.`);
  const problems = [...versionProblems(cortexture), ...misplaced, ...repeatsIn(text)];
  return {
    fields: { view },
    omitted: readOmitted(omitted),
    entries: entriesOf(settings),
    problems,
  };
}

/** Reads the `params` attribute: a query string, or a JSON object. */
export function readParams(text: string): Stored {
  const failure = (problem: string): Stored => ({ fields: {}, entries: [], problems: [problem] });
  const trimmed = text.trim();
  if (trimmed === '[object Object]') {
    return failure('params was given an object as an attribute. Give JSON.stringify of it.');
  }
  if (!trimmed.startsWith('{')) return readQuery(unescapeAmpersands(trimmed.replace(/^#/, '')));
  const { value, fault } = readJson(trimmed);
  if (isPlain(value)) return { fields: {}, entries: entriesOf(value), problems: [] };
  return failure(`params is not valid JSON. ${fault}`);
}

/** Keys with their values. `{ scene: { seed: 2 } }` says the same as `{ 'scene.seed': 2 }`. */
export function entriesOf(settings: Record<string, unknown>): [string, unknown][] {
  return Object.entries(settings).flatMap(([key, value]): [string, unknown][] =>
    isPlain(value) && !key.includes('.')
      ? Object.entries(value).map(([name, inner]) => [`${key}.${name}`, inner])
      : [[key, value]],
  );
}

function readOmitted(value: unknown): Omitted | undefined {
  return value === 'mask' ? 'mask' : value ? 'image' : undefined;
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
