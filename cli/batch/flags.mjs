// Turns a table of options into flags, and into their help.

import { quote, readValue, takes, writeValue } from '../../dist/command-line.js';

const WIDTH = 100;
const INDENT = ' '.repeat(6);

/** `pixelsPerDegree` is `--pixels-per-degree`. */
export const flagOf = (name) => `--${name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;

/** A row for a flag that takes any text. `placeholder` stands for it in the help. */
export const text = (placeholder, help, { repeats = false } = {}) => ({
  kind: 'text',
  placeholder,
  help,
  repeats,
});

/** The values of the flags that were given, by their names in `table`, and the other arguments. */
export function parseFlags(args, table) {
  const [values, positionals, rest] = [{}, [], [...args]];
  const named = (flag) =>
    Object.keys(table).find((name) => flagOf(name) === flag || `--${name}` === flag);
  while (rest.length > 0) {
    const argument = rest.shift();
    if (argument === '--') positionals.push(...rest.splice(0));
    else if (!argument.startsWith('-')) positionals.push(argument);
    else {
      const [, given, attached] = argument.match(/^([^=]*)(?:=(.*))?$/s);
      const flag = { '-o': '--out', '-f': '--force' }[given] ?? given;
      const negated = named(flag.replace(/^--no-/, '--'));
      const name = named(flag) ?? (table[negated]?.kind === 'flag' ? negated : undefined);
      if (!name) throw new Error(`There is no option ${given}. --help lists them.`);
      const row = table[name];
      const isBare = row.kind === 'flag' && !/^(true|false)$/.test(rest[0]);
      const raw = attached ?? (isBare ? Boolean(named(flag)) : rest.shift());
      const value = checked(flag, row, raw);
      values[name] = row.repeats ? [...(values[name] ?? []), value] : value;
    }
  }
  return { values, positionals };
}

function checked(flag, row, raw) {
  const wanted = row.kind === 'text' ? row.placeholder : takes(row);
  if (raw === undefined || raw === '' || String(raw).startsWith('--')) {
    throw new Error(`${flag} needs a value. Give ${wanted}.`);
  }
  const value = row.kind === 'text' ? raw : readValue(row, raw);
  if (value === undefined) throw new Error(`${flag} cannot be ${quote(raw)}. Give ${wanted}.`);
  return value;
}

export function wrapped(paragraph, indent = '') {
  const lines = paragraph.match(
    new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)|\\S+`, 'g'),
  );
  return lines.map((line) => indent + line).join('\n');
}

/** Each flag of a table, with what it does and takes. */
export function describeFlags(table) {
  const describe = ([name, row]) => {
    const placeholder =
      { flag: '', choice: ' NAME', list: ' N,N...' }[row.kind] ?? ` ${row.placeholder ?? 'N'}`;
    const limits = ['text', 'flag'].includes(row.kind)
      ? ''
      : `Takes ${takes(row)}${row.unit ? ` (${row.unit})` : ''}. `;
    const usual =
      row.kind === 'text' || row.default === false ? '' : `Default: ${writeValue(row.default)}.`;
    const flag =
      row.default === true ? `${flagOf(name)}, --no${flagOf(name).slice(1)}` : flagOf(name);
    return `  ${flag}${placeholder}\n${wrapped(`${row.help} ${limits}${usual}`.trim(), INDENT)}`;
  };
  return Object.entries(table).map(describe).join('\n');
}
