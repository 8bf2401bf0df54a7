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

test('tracking in the query is ignored @once', () => {
  const route = readRoute({ hash: '', search: '?utm_source=lms&view=stereo&a.on=0&embed=1' });
  expect(route).toMatchObject({ embed: true, fields: { view: 'stereo' }, params: 'a.on=0' });
});

test('CSV quotes text, leaves gaps empty and writes no formula @once', () => {
  expect(toCsv([['=1+1', 'a,"b"', -1.5, Number.NaN]])).toBe(`'=1+1,"a,""b""",-1.5,\r\n`);
});
