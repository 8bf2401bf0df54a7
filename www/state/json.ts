/** Reads JSON that a person may have edited, and says what is wrong with it and where. */

import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { quote } from './values.ts';

/** By the name of the parser's error. */
const FAULTS: Record<string, string | undefined> = {
  InvalidSymbol: 'a word without quotes. Put it in straight double quotes',
  InvalidNumberFormat: 'a number that cannot be read. Write it as 12.5',
  UnexpectedEndOfNumber: 'a number that cannot be read. Write it as 12.5',
  PropertyNameExpected: 'a name is missing. Write each setting as "name": value',
  ValueExpected: 'a value is missing. Write each setting as "name": value',
  ColonExpected: 'a colon is missing. Write each setting as "name": value',
  CommaExpected: 'a comma is missing before this. Add one',
  EndOfFileExpected: 'text after the last }. Remove it, or the } that comes too early',
  InvalidCommentToken: 'a comment, which JSON does not allow. Remove it',
  UnexpectedEndOfString: 'a closing quote is missing. Add it',
};

/** Slips that the parser's own names would not explain: by the text before the fault and from it. */
const SLIPS: readonly (readonly [before: RegExp, from: RegExp, fault: string])[] = [
  [/$/, /^$/, 'it stops short. Add the missing }, or save it again'],
  [/,$/, /^[}\]]/, 'a comma with nothing after it. Remove it'],
  [/\d,$/, /^\d/, 'a decimal comma. Write a point, as in 12.5'],
  [/$/, /^['‘’“”„]/, 'the wrong kind of quotes. Use straight double ones: "'],
  [/$/, /^(True|TRUE|False|FALSE|None)/, 'a word that JSON spells true, false or null'],
  [/$/, /^[-+−.\d][^\s",]*[^\d\s",}]|^[+−.]/, 'a number that cannot be read. Write it as -0.5'],
  [/$/, /^[=;]/, 'the wrong sign. Write settings as "name": value, with commas between'],
];

function scan(text: string, visitor: JSONVisitor): void {
  try {
    visit(text, visitor, { disallowComments: true });
  } catch {
    // Brackets nested thousands deep overflow the stack. What was found until then stands.
  }
}

function firstFault(text: string): string {
  const faults: { name: string; offset: number }[] = [];
  const onError = (code: number, offset: number): void => {
    faults.push({ name: printParseErrorCode(code), offset });
  };
  scan(text, { onError });
  const [{ name, offset } = { name: '', offset: 0 }] = faults;
  const [before, from] = [text.slice(0, offset).trimEnd(), text.slice(offset, offset + 40)];
  const slip = SLIPS.find(([ends, starts]) => starts.test(from) && ends.test(before));
  const fault = slip?.[2] ?? FAULTS[name] ?? 'a character that does not belong. Remove it';
  // A stray comma is found out only at what follows it, which may be lines later.
  const at = slip?.[0].source.includes(',') ? before.length - 1 : offset;
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  return `Line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${fault}.`;
}

/** A sentence for each name that valid JSON gives twice in one object. Parsing keeps the last. */
export function repeatsIn(text: string): string[] {
  const lines = new Map<string, number>();
  const repeats: string[] = [];
  scan(text, {
    onObjectProperty(name, _offset, _length, line, _column, pathOf) {
      const path = JSON.stringify([...pathOf(), name]);
      const first = lines.get(path);
      if (first === undefined) lines.set(path, line);
      else
        repeats.push(
          `${quote(name)} is given on lines ${first + 1} and ${line + 1}. The last counts.`,
        );
    },
  });
  return repeats;
}

/** The value, or else a sentence on the text's first fault. */
export function readJson(text: string): { value?: unknown; fault?: string } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    // Browsers word their own messages differently, and Safari's give no place.
    return { fault: firstFault(text) };
  }
}
