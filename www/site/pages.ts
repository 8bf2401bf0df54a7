/** The pages of text, by the value of `page` in the address. */

import type { TemplateResult } from 'lit';

export interface Page {
  title: string;
  /** The entry of the navigation that it belongs to. */
  section: 'lessons' | 'teachers';
  render(theme: string): TemplateResult;
}

export const PAGES: ReadonlyMap<string, Page> = new Map();

/** The first lesson that is built from a view. */
export function lessonFor(view: string): string | undefined {
  return PAGES.has(view) ? view : undefined;
}
