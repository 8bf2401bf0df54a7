/** Equations as MathML, which browsers typeset themselves. */

import { html, mathml, type TemplateResult } from 'lit';

type Term = TemplateResult | string;

/** A number, a name or an operator, with any `_subscript` and `^superscript`. */
function token(text: string): TemplateResult {
  const [, base, below, above] = text.match(/^(.[^_^]*)(?:_([^^]+))?(?:\^(.+))?$/u) ?? [];
  if (below && above)
    return mathml`<msubsup>${token(base)}${token(below)}${token(above)}</msubsup>`;
  if (below) return mathml`<msub>${token(base)}${token(below)}</msub>`;
  if (above) return power(base, above);
  // Two indices, and not a word.
  if (/^[ijθωσ]{2}$/.test(text)) return row([...text].join(' '));
  if (/^[\d.]+$/.test(text)) return mathml`<mn>${text}</mn>`;
  if (/^[∇∂Δ]$/.test(text)) return mathml`<mi mathvariant="normal">${text}</mi>`;
  if (/^\p{L}/u.test(text)) return mathml`<mi>${text}</mi>`;
  return '()[]‖|⟨⟩'.includes(text)
    ? mathml`<mo stretchy="false" lspace="0" rspace="0">${text}</mo>`
    : mathml`<mo>${text}</mo>`;
}

/** Text is split into tokens at its spaces. */
function row(term: Term): TemplateResult {
  return typeof term === 'string'
    ? mathml`<mrow>${term.split(' ').filter(Boolean).map(token)}</mrow>`
    : term;
}

/** The tag for a run of tokens with other terms among them. */
export function terms(strings: TemplateStringsArray, ...values: Term[]): TemplateResult {
  const parts = strings.flatMap((text, at) => [
    ...text.split(' ').filter(Boolean).map(token),
    values[at] && row(values[at]),
  ]);
  return mathml`<mrow>${parts}</mrow>`;
}

/** As `terms`, for a whole line. */
export function equation(strings: TemplateStringsArray, ...values: Term[]): TemplateResult {
  return html`<math display="block">${terms(strings, ...values)}</math>`;
}

export function fraction(above: Term, below: Term): TemplateResult {
  return mathml`<mfrac>${row(above)}${row(below)}</mfrac>`;
}

export function root(term: Term): TemplateResult {
  return mathml`<msqrt>${row(term)}</msqrt>`;
}

export function power(base: Term, exponent: Term): TemplateResult {
  return mathml`<msup>${row(base)}${row(exponent)}</msup>`;
}

/** A sum, an integral or a maximum, with what it runs over. */
export function over(operator: string, range: Term): TemplateResult {
  return mathml`<munder><mo movablelimits="false" rspace="0.2em">${operator}</mo>${row(range)}</munder>`;
}
