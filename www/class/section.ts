/** Where a teacher drops a class's files. What reads and plots them is loaded with the first. */

import { html, nothing, type TemplateResult } from 'lit';
import { redrawn } from '../ui/redrawn.ts';
import { chooseFiles } from '../ui/save.ts';
import type { Classroom } from './classroom.ts';

/** It outlives the page, so that a look at a lesson loses nothing. */
let classroom: Classroom | undefined;
let failure = '';
let reading = 0;
let hovering = false;
let redraw = (): void => {};

const zone = (): HTMLElement | null => document.querySelector('.drop');

async function take(files: File[]): Promise<void> {
  reading++;
  failure = '';
  redraw();
  try {
    const { Classroom } = await import('./classroom.ts');
    classroom ??= new Classroom();
    await classroom.add(files);
  } catch (error) {
    failure = `${(error as Error).message} Then drop the files again.`;
  }
  reading--;
  redraw();
  zone()?.scrollIntoView({ block: 'start' });
}

// Anywhere on the page will do, but for a figure, which takes its own drops.
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!zone() || event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = type === 'dragover';
    if (type === 'drop') void take([...event.dataTransfer.files]);
    else redraw();
  });
}

export function classSection(theme: string): unknown {
  return redrawn((again): TemplateResult => {
    redraw = again;
    // The button that was pressed is about to go.
    const removed = (): void => {
      again();
      zone()?.querySelector('button')?.focus({ preventScroll: true });
    };
    return html`<div class="drop ${hovering ? 'over' : ''}">
        <p>Drop your students' files here, all at once or a few at a time.</p>
        <button class="action" @click=${() => chooseFiles('', true, take)}>Choose files…</button>
        <div class="outcome" role="status">
          <p>${reading > 0 ? 'Reading…' : classroom?.tally}</p>
          ${failure ? html`<p class="trouble">${failure}</p>` : nothing}
        </div>
      </div>
      ${classroom?.render(theme, again, removed)}`;
  });
}
