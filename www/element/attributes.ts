/** Checks the element's attributes. */

import { quote } from '../state/values.ts';
import { VIEWS } from '../views/index.ts';
import type { Session } from './session.ts';

type Attributes = Partial<
  Record<'view' | 'stimulus' | 'theme' | 'panels' | 'controls', string | null>
>;

/** What `controls` takes besides the view's own keys and groups. */
const CONTROL_WORDS = ['all', 'none', 'tools', 'share'];

/** The names in a list separated by spaces or commas; `undefined` if there are none. */
export function namesIn(list: string | null | undefined): string[] | undefined {
  return list?.match(/[^\s,]+/g) ?? undefined;
}

/** A message for each name that the view does not know. */
export function attributeProblems(given: Attributes, session: Session): string[] {
  const { view, definition, settings } = session;
  const check = (
    name: keyof Attributes,
    known: readonly string[],
    also = (_: string) => false,
  ): string[] =>
    (namesIn(given[name]) ?? [])
      .filter((value) => !known.includes(value) && !also(value))
      .map((value) => `${name} cannot be ${quote(value)}. Give one of ${known.join(', ')}.`);
  const groups = given.controls ? view.controls() : [];
  const own = groups
    .flatMap(({ items }) => items)
    .flatMap((i) => (typeof i === 'string' ? [] : i.id));
  const controls = [...CONTROL_WORDS, ...groups.map(({ id }) => id), ...own];
  return [
    ...check('view', [...VIEWS.keys()]),
    ...check('stimulus', Object.keys(definition.stimuli)),
    ...check('theme', ['auto', 'light', 'dark']),
    ...check('panels', session.panelIds),
    ...check('controls', controls, (key) => Boolean(settings.row(key))).map((message) =>
      message.replace(/\.$/, ', or the key of a setting.'),
    ),
  ];
}
