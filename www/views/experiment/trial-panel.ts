/** The screen that the student watches, and the buttons that answer it. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Stroke } from '../../render/strokes.ts';
import { filled } from '../../sources/brush.ts';
import { map } from '../../ui/map.ts';
import { requestSave } from '../../ui/save.ts';
import type { Procedure } from './procedure.ts';
import type { Direction, Materials } from './trials.ts';

const BLACK = filled(100, 100, 0);
const CROSS: Stroke = { segments: [47, 50, 53, 50, 50, 47, 50, 53], colour: '#ffb02e', width: 2 };
const KEYS = new Map<string, Direction>([
  ['ArrowUp', 'vertical'],
  ['ArrowDown', 'vertical'],
  ['ArrowLeft', 'horizontal'],
  ['ArrowRight', 'horizontal'],
]);

/** For a button that is about to go: the keys must still reach the trial, and it must be in sight. */
function keepingFocus(act: () => void): (event: Event) => void {
  return ({ currentTarget }) => {
    const stage = (currentTarget as Element).closest<HTMLElement>('[data-phase]');
    stage?.focus({ preventScroll: true });
    stage?.scrollIntoView({ block: 'nearest' });
    act();
  };
}

function screen({ phase, trial, answers }: Procedure, { example, mask }: Materials): Content {
  const idle = answers.length > 0 ? BLACK : example;
  const planes = { waiting: idle, fixation: BLACK, picture: trial?.picture, mask, question: BLACK };
  return map({
    label: phase === 'waiting' ? 'An example: pluses beside circles' : 'The trial’s picture',
    layers: [{ plane: planes[phase] ?? BLACK }],
    marks: phase === 'fixation' ? [CROSS] : [],
  });
}

function briefing(procedure: Procedure, total: number): Content {
  const { flashes, answers, finished, canStart } = procedure;
  const label =
    answers.length > 0 ? 'Carry on' : finished.length > 0 ? `Add ${total} trials` : 'Start';
  const right = finished.filter(({ correct }) => correct).length;
  const modelRight = finished.filter(({ modelCorrect }) => modelCorrect).length;
  const save = ({ currentTarget }: Event): void =>
    requestSave(
      currentTarget,
      procedure.code,
      'csv',
      new Blob([procedure.csv], { type: 'text/csv' }),
    );
  return html`${
    finished.length > 0
      ? html`<p role="status"><strong>You got ${right} of ${finished.length} right. On the same
          pictures the model got ${modelRight}.</strong> Guessing would get about
          ${finished.length / 2}. The plots below show each pair.</p>
        <div class="actions">
          <button .style=${'min-height: 44px'} @click=${save}>Save my run</button>
          <span class="caption">A file to hand to your teacher. It holds no name.</span>
        </div>`
      : html`<p>Each of ${total} pictures holds two textures. Say whether the border between them is
          <strong>vertical</strong>, as it is here, or <strong>horizontal</strong>. Guess if you
          cannot tell. It takes about a minute.</p>`
  }
    ${
      flashes
        ? html`<p class="warning" .style=${'padding: 4px 12px'}><strong>The pictures flash.</strong>
            Each shows briefly and is wiped by a scramble of bright lines. If flashing can make you
            unwell, choose “No flash”.</p>`
        : html`<p>Nothing flashes: each picture stays until you answer. Given time, anyone can find
            every border, so answer as fast as you can. Your times are plotted.</p>`
    }
    <div class="actions">
      <button class="primary" .style=${'min-height: 44px; min-width: 120px'} ?disabled=${!canStart}
        @click=${keepingFocus(() => procedure.start())}>${label}</button>
      <button .style=${'min-height: 44px'}
        @click=${() => procedure.host.settings.set('trial', { presentation: flashes ? 'steady' : 'flash' })}
        >${flashes ? 'No flash' : 'Flash the pictures'}</button>
    </div>`;
}

function question(procedure: Procedure, total: number): Content {
  const button = (direction: Direction, text: string): Content =>
    html`<button .style=${'min-height: 56px; font-size: 15px'} aria-disabled=${!procedure.canAnswer}
      @click=${() => procedure.answer(direction)}>${text}</button>`;
  return html`<div class="side-by-side">
      ${button('vertical', '↕ Vertical')}${button('horizontal', '↔ Horizontal')}
    </div>
    <p>Trial ${procedure.answers.length + 1} of ${total}. ${procedure.flashes ? 'Keep your eyes on the middle. ' : ''}Which way
      did the border run?</p>
    <p class="caption">Keys: ↑ or ↓ for vertical, ← or → for horizontal, Esc to stop.</p>
    <div><button @click=${keepingFocus(() => procedure.stop())}>Stop</button></div>`;
}

export function trialPanel(procedure: Procedure): Panel {
  const { phase, materials } = procedure;
  const onKey = (event: KeyboardEvent): void => {
    const direction = KEYS.get(event.key);
    if (event.key === 'Escape' && phase !== 'waiting') {
      event.preventDefault();
      procedure.stop();
    }
    if (!direction || phase === 'waiting' || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (!event.repeat) procedure.answer(direction);
  };
  const body = (): Content => {
    if (!materials.value) return undefined;
    const total = materials.value.trials.length;
    return html`<div data-phase=${phase} tabindex="-1" role="group" aria-label="The experiment" @keydown=${onKey}
      .style=${'display: flex; flex-wrap: wrap; gap: 12px 32px; justify-content: center; align-items: center; outline: 0'}>
      <div .style=${'flex: 0 1 340px'}>${screen(procedure, materials.value)}</div>
      <div .style=${'flex: 1 1 260px; max-width: 440px; display: grid; gap: 12px'}>
        ${phase === 'waiting' ? briefing(procedure, total) : question(procedure, total)}
      </div>
    </div>`;
  };
  return { title: 'Which way does the border run?', size: 'full', body };
}
