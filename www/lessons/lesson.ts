/** The form that every lesson takes. Its page, its teacher's notes and its score all come from it. */

import type { TemplateResult } from 'lit';
import type { Prose } from '../ui/prose.ts';
import type { LessonName } from './catalogue.ts';

/** The attributes of a live figure. */
export interface Figure {
  stimulus?: string;
  params?: string;
  panels: string;
  controls: string;
}

/**
 * A prediction that the section's figure settles. Until it is made, the figure has no controls.
 * Course systems store `id` and the keys of `choices`, so those must not change.
 */
export interface Question<Key extends string = string> {
  id: string;
  ask: string;
  /** Each with the reason that it is right or wrong. */
  choices: Record<Key, { text: string; why: string }>;
  right: NoInfer<Key>;
  /** The wrong choice that a teacher should expect most. */
  tempting: NoInfer<Key>;
  /** The panels that show beforehand, if the figure's own would give the answer away. */
  before?: string;
  /** The settings that the prediction is about. They take effect once it is made. */
  change?: string;
}

/** Checks that `right` and `tempting` are among the choices. */
export const question = <Key extends string>(given: Question<Key>): Question => given;

export interface Section {
  heading: string;
  /** Its paragraphs. The glossary's terms in them, and in all that follows, get explained. */
  text: readonly (string | Prose)[];
  question?: Question;
  figure?: Figure;
  /** Something to do with the figure. It waits for the prediction. */
  task?: string;
  /** What to make of the result. It waits too. */
  remark?: string;
}

export interface Lesson {
  name: LessonName;
  /** The view that its figures come from. */
  view: string;
  opening: string;
  /** What it teaches. Each completes "You will learn", and gives no answer away. */
  aims: readonly string[];
  sections: readonly Section[];
  /** Open questions for a class, each with where it may lead. */
  discussion: readonly { ask: string; lead: string }[];
  /** The heading over the citation, for a lesson that is not a paper's. */
  sources?: string;
  citation: TemplateResult;
}

export function questionsOf({ sections }: Lesson): Question[] {
  return sections.flatMap((section) => section.question ?? []);
}

/** An estimate: three minutes to read a section, predict and try its figure, to the nearest five. */
export function minutesOf({ sections }: Lesson): number {
  return 5 * Math.round((3 * sections.length) / 5);
}
