/** What a reader has predicted in one lesson. */

import type { Question } from './lesson.ts';

export class Predictions {
  readonly questions: readonly Question[];
  private readonly made = new Map<Question, string>();

  /** `stored` is what `toString` gave. Whatever in it names no question and choice is passed over. */
  constructor(questions: readonly Question[], stored = '') {
    this.questions = questions;
    for (const [, id, key] of stored.matchAll(/(\w+):(\w+);/g)) {
      const question = questions.find((one) => one.id === id);
      if (question) this.make(question, key);
    }
  }

  /** Only the first prediction counts. */
  make(question: Question, key: string): void {
    if (Object.hasOwn(question.choices, key) && !this.made.has(question)) {
      this.made.set(question, key);
    }
  }

  of(question: Question): string | undefined {
    return this.made.get(question);
  }

  clear(): void {
    this.made.clear();
  }

  get open(): Question[] {
    return this.questions.filter((question) => !this.made.has(question));
  }

  get count(): number {
    return this.made.size;
  }

  get right(): number {
    return [...this.made].filter(([question, key]) => key === question.right).length;
  }

  toString(): string {
    return [...this.made].map(([{ id }, key]) => `${id}:${key};`).join('');
  }
}
