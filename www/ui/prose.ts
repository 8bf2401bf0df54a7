/** Text for a reader who has not seen the papers: terms explain themselves, and citations fold away. */

import { html, type TemplateResult } from 'lit';
import { GLOSSARY, type Term } from './glossary.ts';
import './tip.ts';

/** Text whose terms can be found. Those inside a template cannot: mark them with `term`. */
export type Prose = readonly unknown[];

/** Longest first, so that “slant gate” is not taken for “slant”. */
const TERMS = (Object.keys(GLOSSARY) as Term[]).sort((a, b) => b.length - a.length);

/** One group for each term, which may start a sentence or be plural. */
const ANY_TERM = new RegExp(
  `\\b(?:${TERMS.map((name) => `([${name[0]}${name[0].toUpperCase()}]${name.slice(1).replaceAll(' ', '\\s+')}s?)`).join('|')})\\b`,
  'g',
);

/** A word that opens its entry in the glossary. `text` is the word as the sentence has it. */
export function term(name: Term, text: string = name): TemplateResult {
  return html`<cortexture-tip .content=${GLOSSARY[name]}>${text}</cortexture-tip>`;
}

/** A link after a sentence, which opens what most readers can do without. */
export function aside(label: string, content: unknown): TemplateResult {
  return html`<cortexture-tip label=${label} .content=${content}></cortexture-tip>`;
}

/** A link that opens a citation, such as “Lee 1995, Eq 7”, for those who have the paper. */
export function inPaper(citation: unknown): TemplateResult {
  return aside('In the paper', citation);
}

/** The tag for a sentence with values in it. */
export function prose(strings: TemplateStringsArray, ...values: unknown[]): Prose {
  return strings.flatMap((text, at) => (at < values.length ? [text, values[at]] : [text]));
}

export function bold(value: unknown): TemplateResult {
  return html`<b>${value}</b>`;
}

export function variable(symbol: string): TemplateResult {
  return html`<var>${symbol}</var>`;
}

/** What to do with a figure. It is left out of prints and saved pictures. */
export function hint(text: string): TemplateResult {
  return html`<span class="hint">${text}</span>`;
}

export type Explain = (text: unknown) => unknown;

/** Makes a function that marks each term where it first appears, in all the texts that it is given. */
export function explainer(): Explain {
  const explained = new Set<Term>();
  const explain: Explain = (text) => {
    if (Array.isArray(text)) return text.map(explain);
    if (typeof text !== 'string') return text;
    const parts: unknown[] = [];
    let done = 0;
    for (const match of text.matchAll(ANY_TERM)) {
      const name = TERMS[match.slice(1).findIndex(Boolean)];
      if (explained.has(name)) continue;
      explained.add(name);
      parts.push(text.slice(done, match.index), term(name, match[0]));
      done = match.index + match[0].length;
    }
    return [...parts, text.slice(done)];
  };
  return explain;
}
