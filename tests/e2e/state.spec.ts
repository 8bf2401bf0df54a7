/** The parsers of links, `params` and settings files. These need no browser. */

import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { readRoute } from '../../www/site/route.ts';
import { choice, flag, integer, list, number } from '../../www/state/rows.ts';
import { Settings } from '../../www/state/settings.ts';
import {
  readLink,
  readParams,
  readSettingsFile,
  writeLink,
  writeSettingsFile,
} from '../../www/state/stored.ts';
import { toCsv } from '../../www/ui/format.ts';

const SEEDED = { seed: 7, numRuns: 400 };
const TABLES = {
  a: {
    on: flag('On', true),
    size: number('Size', 1, [-5, 5]),
    count: integer('Count', null, [1, 9], { optional: true }),
  },
  b: {
    fruit: choice('Fruit', 'fig', { fig: 'Fig', 'a b&c': 'Odd' }),
    at: list('At', [], [0, 100]),
  },
};
const within = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const states = fc.record({
  'a.on': fc.boolean(),
  'a.size': within(-5, 5),
  'a.count': fc.option(fc.integer({ min: 1, max: 9 })),
  'b.fruit': fc.constantFrom('fig', 'a b&c'),
  'b.at': fc.array(within(0, 100)),
});
const keys = fc.constantFrom(...new Settings(TABLES).keys(), '__proto__', 'constructor', 'v', '');
const bytesOf = (text) => new TextEncoder().encode(text);

function load({ entries, problems }) {
  const settings = new Settings(TABLES);
  return { problems: [...problems, ...settings.apply(entries)], state: settings.flat() };
}

function expectSound({ state }) {
  expect(Object.keys(state)).toEqual(new Settings(TABLES).keys());
  expect(typeof state['a.on']).toBe('boolean');
  expect(Math.abs(state['a.size'])).toBeLessThanOrEqual(5);
  expect([null, 1, 2, 3, 4, 5, 6, 7, 8, 9]).toContain(state['a.count']);
  expect(['fig', 'a b&c']).toContain(state['b.fruit']);
  expect(state['b.at'].every((value) => value >= 0 && value <= 100)).toBe(true);
}

test('any state survives a link and a settings file @once', () => {
  const survives = (state) => {
    const whole = { problems: [], state: { ...state } };
    expect(load(readLink(writeLink({ view: 'depth' }, state)))).toEqual(whole);
    expect(load(readSettingsFile(bytesOf(writeSettingsFile('depth', state))))).toEqual(whole);
  };
  fc.assert(fc.property(states, survives), SEEDED);
});

test('any text as a link or as params leaves a sound state @once', () => {
  const value = fc.oneof(fc.string({ unit: 'binary' }), fc.double().map(String));
  const pairs = fc.array(fc.tuple(keys, value).map((pair) => pair.join('=')));
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    pairs.map((all) => all.join('&')),
    fc.json(),
  );
  const sound = (text) => {
    expectSound(load(readParams(text)));
    expectSound(load(readLink(readRoute({ hash: `#${text}`, search: '' }).params)));
  };
  fc.assert(fc.property(texts, sound), SEEDED);
});

test('any JSON as settings leaves a sound state @once', () => {
  const sound = (settings, cortexture) => {
    const file = JSON.stringify({ cortexture, view: 'depth', settings });
    expectSound(load(readSettingsFile(bytesOf(file))));
  };
  fc.assert(fc.property(fc.dictionary(keys, fc.jsonValue()), fc.jsonValue(), sound), SEEDED);
});

test('a bad value is named and the rest loads @once', () => {
  const { problems, state } = load(readLink('#v=1&a.size=0x2&amp;a.count=4&size=2&a.on='));
  expect(problems).toEqual([
    'a.size cannot be “0x2”. Give a number from -5 to 5.',
    'This view has no setting “size”. Did you mean a.size?',
    'a.on cannot be “”. Give true or false.',
  ]);
  expect(state).toMatchObject({ 'a.size': 1, 'a.count': 4, 'a.on': true });
});

test('a newer format says so and loads what it can @once', () => {
  const { problems, state } = load(readLink('v=2&a.count=3'));
  expect(problems).toEqual([expect.stringContaining('“2”')]);
  expect(state['a.count']).toBe(3);
});

test('settings files load as Windows saves them, and other files are refused @once', () => {
  const text = `\ufeff${writeSettingsFile('depth', { 'a.count': 2 }).replaceAll('\n', '\r\n')}`;
  const little = Buffer.from(text, 'utf16le');
  for (const bytes of [bytesOf(text), little, Buffer.from(little).swap16()]) {
    expect(load(readSettingsFile(bytes)).state['a.count']).toBe(2);
  }
  for (const other of ['', '[]', 'null', '{"view":"depth"}', text.slice(0, 30)]) {
    expect(() => readSettingsFile(bytesOf(other))).toThrow('not a Cortexture settings file');
  }
});

test('a link survives what mail and editors do to it @once', () => {
  const values = { 'a.size': -1.5, 'b.at': [1, 2], 'section.x': 3, 'a.on': false };
  const link = writeLink({ embed: '1', view: 'stereo', src: 'a (1).png?x=1&amp;y=2.' }, values);
  const read = (text) => readRoute(new URL(`http://localhost/#${text}`));
  const expected = read(link);
  expect(expected.fields).toEqual({ view: 'stereo', src: 'a (1).png?x=1&amp;y=2.' });
  const ampersands = [
    '&amp;',
    '&amp;amp;',
    '&AMP;',
    '&#38;',
    '&#x26;',
    '&amp;#038;',
    '&amp%3B',
    '\\u0026',
  ];
  const tails = [
    '.',
    ',',
    ').',
    '>',
    '”.',
    '!',
    '"',
    '*',
    '&',
    '%20',
    '?utm_source=a&b=c',
    '&fbclid=x',
    '?id=4',
  ];
  const broken = (by) => link.replace(/%..|./g, (sign, at) => (at % 7 === 6 ? by + sign : sign));
  for (const mangled of [
    ...ampersands.map((sign) => link.replaceAll('&', sign)),
    ...tails.map((tail) => link + tail),
    ...['%0D%0A', '%0A%3E%20', '\u200b', '\u00ad'].map(broken),
    link.replace('a.size', 'a.si ze').replace('=false', '=fal se'),
    link.replace('&section', '§ion'),
    link.replace(',', '%2C'),
    encodeURIComponent(link),
    `${encodeURIComponent(encodeURIComponent(link))}.`,
  ]) {
    expect(read(mangled), mangled).toEqual(expected);
  }
  expect(read('page=lee).').page).toBe('lee');
  expect(read('v=1%26view=stereo').fields.view).toBe('stereo');
  expect(read('panels=image mesh&src=a(1)').fields).toEqual({ panels: 'image mesh', src: 'a(1)' });
});

test('a link that is cut short loses only defaults @once', () => {
  const settings = new Settings(TABLES);
  settings.apply([['b.at', [4]]]);
  expect(writeLink({}, settings.changedFirst())).toMatch(/^v=1&b\.at=4&a\.on=true&/);
});

test('a slip in a settings file is named, with its place @once', () => {
  const text = writeSettingsFile('depth', { 'a.size': 1.5, 'a.on': true });
  for (const [right, wrong, message] of [
    ['true', 'true,', /Line 6, column 17: a comma with nothing after it/],
    ['1.5,', '1.5', /Line 6, column 5: a comma is missing/],
    ['1.5', '1,5', /Line 5, column 16: a decimal comma/],
    ['1.5', '.5', /Line 5, column 15: a number/],
    ['1.5', '', /Line 5, .*a value is missing/],
    ['true', 'True', /Line 6, column 13: .*spells true/],
    ['true', 'true // why', /Line 6, column 18: a comment/],
    ['"a.on"', '“a.on”', /Line 6, column 5: the wrong kind of quotes/],
    ['"depth"', "'depth'", /Line 3, column 11: the wrong kind of quotes/],
    ['"depth"', 'depth', /Line 3, column 11: a word without quotes/],
    ['"depth"', '"depth', /Line 3, .*closing quote/],
    ['"a.on":', '"a.on"=', /Line 6, column 11: the wrong sign/],
    ['  }\n', '', /stops short/],
    ['  }\n', '  }}\n', /Line 8, column 1: text after the last/],
    ['"view"', '"veiw"', /names no view/],
    ['"settings"', '"setings"', /has no "settings"/],
    ['{', '{\\rtf1', /rich text/],
  ]) {
    for (const end of ['\n', '\r\n']) {
      const edited = text.replace(right, wrong).replaceAll('\n', end);
      expect(() => readSettingsFile(bytesOf(edited)), wrong).toThrow(message);
    }
  }
  const outside = readSettingsFile(bytesOf(text.replace('"view"', '"a.count": 2, "view"')));
  expect(outside.problems).toEqual([expect.stringMatching(/“a\.count”.*inside "settings"/)]);
  const twice = readSettingsFile(bytesOf(text.replace('"a.size"', '"a.on": false,\n"a.size"')));
  expect(twice.problems).toEqual(['“a.on” is given on lines 5 and 7. The last counts.']);
  expect(readParams(`{"a":${'['.repeat(1e5)}`).problems).toHaveLength(1);
  expect(readParams('{"a.on": true,}').problems[0]).toMatch(/column 14: a comma/);
});

test('tracking in the query is ignored @once', () => {
  const route = readRoute({ hash: '', search: '?utm_source=lms&view=stereo&a.on=0&embed=1' });
  expect(route).toMatchObject({ embed: true, fields: { view: 'stereo' }, params: 'a.on=0' });
});

test('CSV quotes text, leaves gaps empty and writes no formula @once', () => {
  expect(toCsv([['=1+1', 'a,"b"', -1.5, Number.NaN]])).toBe(`'=1+1,"a,""b""",-1.5,\r\n`);
});
