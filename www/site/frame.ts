/** The messages between a figure in an iframe and the page around it. */

import type { LabElement } from '../element/lab-element.ts';
import { isPlain } from '../state/same.ts';
import { FIELDS } from '../state/stored.ts';
import { quote } from '../state/values.ts';

/** The parent's origin is not known, so nothing private is ever sent: no image and no file name. */
function post(type: string, content: object): void {
  parent.postMessage({ type: `cortexture:${type}`, ...content }, '*');
}

/** Carries out a `cortexture:set` message, and returns what was wrong with it. */
function obey(
  figure: LabElement,
  { type, settings, ...fields }: Record<string, unknown>,
): string[] {
  if (type !== 'cortexture:set')
    return [`There is no message ${quote(type)}. Send cortexture:set.`];
  const problems = Object.entries(fields).flatMap(([name, value]) => {
    const field = FIELDS.find((known) => known === name);
    if (!field) return `There is no field ${quote(name)}. Use ${FIELDS.join(', ')} or settings.`;
    if (value !== null && typeof value !== 'string') return `${field} must be text, or null.`;
    // The address's settings belong to the view and stimulus that it named.
    if (field === 'stimulus' || (field === 'view' && value !== figure.view)) figure.params = null;
    if (field === 'view' && value !== figure.view && !fields.stimulus) figure.stimulus = null;
    figure[field] = value;
    return [];
  });
  // The figure reports bad settings itself, by its error event.
  if (isPlain(settings)) figure.set(settings);
  else if (settings !== undefined) problems.push('settings must be an object of keys and values.');
  return problems;
}

/** Reports height, results and errors to the parent, and takes its messages. */
export function connectToParent(figure: () => LabElement | null): void {
  if (parent === window) return;
  const report = (): void =>
    post('height', { height: Math.ceil(document.documentElement.getBoundingClientRect().height) });
  new ResizeObserver(report).observe(document.documentElement);

  const relay = (name: string, pick: (detail: Record<string, unknown>) => object): void =>
    addEventListener(`cortexture-${name}`, (event) =>
      post(name, pick((event as CustomEvent).detail)),
    );
  relay('result', ({ view, settings }) => ({ view, settings }));
  relay('error', ({ view, message }) => ({
    view,
    message: String(message).replace(/^“.*?”: /, ''),
  }));

  addEventListener('message', ({ source, data }) => {
    const ours =
      isPlain(data) && typeof data.type === 'string' && data.type.startsWith('cortexture:');
    const target = figure();
    if (source !== parent || !ours || !target) return;
    for (const message of obey(target, data)) post('error', { message });
  });
}
