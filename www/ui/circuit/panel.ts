/** The circuit panel: runs a model intact and lesioned, and shows its diagram and what is lost. */

import { html, nothing } from 'lit';
import type { Job } from '../../element/job.ts';
import type { Content, Host, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { same } from '../../state/same.ts';
import { map } from '../map.ts';
import { prose } from '../prose.ts';
import type { details } from './details.ts';
import { diagram } from './diagram.ts';
import { Lesion } from './lesion.ts';
import type { Activity, CircuitModel, Explanation, Stage } from './spec.ts';

export interface Outcome<Run> {
  intact: Run;
  lesioned?: Run;
  /** What was done, and what it has cost. */
  report?: { lesion: string; loss: string };
}

export class Circuit<Input, Damage, Run> {
  private readonly host: Host<Record<string, unknown>>;
  private readonly model: CircuitModel<Input, Damage, Run>;
  private readonly lesion: Lesion;
  private readonly runs: Job<Outcome<Run>>;
  private readonly texts: Job<{ render: typeof details; of: Record<string, Explanation<Run>> }>;
  private readonly fields: Job<{ stage: string; planes: readonly Plane[] }>;
  /** A new lesion does not rerun the intact model. */
  private last: { input: Input; intact: Run } | undefined;
  /** The channel whose receptive field is shown, by stage. */
  private readonly picks = new Map<string, number>();
  /** Whether the reader has just opened a stage, which a link that opens one has not. */
  private revealing = false;

  constructor(host: Host<unknown>, model: CircuitModel<Input, Damage, Run>) {
    this.host = host as Circuit<Input, Damage, Run>['host'];
    this.model = model;
    this.lesion = new Lesion(this.host.settings, model);
    this.runs = model.isSlow ? host.sideJob() : host.job();
    this.texts = host.job();
    this.fields = host.job();
  }

  get outcome(): Outcome<Run> | undefined {
    return this.runs.value;
  }

  get isLesioned(): boolean {
    return this.lesion.keys.length > 0;
  }

  private get opened(): Stage | undefined {
    const id = this.host.settings.value('circuit.stage');
    return this.model.stages.find((stage) => stage.id === id);
  }

  /** Call it only while the panel is on show. */
  update(input: Input): void {
    const { model, opened } = this;
    const damage = this.isLesioned
      ? (model.lesion?.() ?? (this.host.settings.get(model.group) as Damage))
      : undefined;
    const lesion = this.lesion.describe();
    this.runs.run([input, damage], async (work) => {
      if (!this.last || !same(input, this.last.input)) {
        this.last = { input, intact: await model.run(input, undefined, work) };
      }
      const { intact } = this.last;
      if (!damage) return { intact };
      const lesioned = await model.run(input, damage, work);
      return {
        intact,
        lesioned,
        report: { lesion, loss: await model.loss(intact, lesioned, work) },
      };
    });
    if (!opened) return;
    this.texts.run([], async () => {
      const [{ details: render }, of] = await Promise.all([
        import('./details.ts'),
        model.explanations(),
      ]);
      return { render, of };
    });
    const [field, run] = [this.texts.value?.of[opened.id].field, this.outcome?.intact];
    if (!field || !run) return;
    const picked = this.pickedIn(opened);
    this.fields.run([opened.id, picked, run], async (work) => ({
      stage: opened.id,
      planes: await field.of(picked, run, work),
    }));
  }

  panel(tools?: Panel['tools']): Panel {
    const { title, caveat = '', source } = this.model;
    const invitation = html`<span class="hint">Point at a map, <span class="if-scissors">cut an arrow, </span>or open a stage.</span>`;
    return {
      title,
      size: 'full',
      body: (mayLesion) => this.body(mayLesion),
      tools,
      caption: prose`${caveat} ${invitation}`,
      source,
    };
  }

  private body(mayLesion: boolean): Content {
    const { model, lesion, outcome, opened } = this;
    const { stages, arrows, isIdle, lookAt: onPoint } = model;
    const activity = outcome
      ? model.activity(outcome.lesioned ?? outcome.intact, outcome.intact)
      : {};
    const onOpen = (id: string): void => this.open(id === opened?.id ? 'none' : id);
    return html`<div class="circuit">
      ${diagram({ stages, arrows, activity, isIdle, lesion, mayLesion, opened: opened?.id ?? 'none', onOpen, onPoint })}
      ${opened && this.inside(opened, activity[opened.id], mayLesion)}
      ${this.comparison(activity, mayLesion)}
    </div>`;
  }

  private pickedIn({ id }: Stage): number {
    return this.picks.get(id) ?? this.texts.value?.of[id].field?.first ?? 0;
  }

  private open(stage: string): void {
    this.revealing = true;
    this.host.settings.apply([['circuit.stage', stage]]);
  }

  private inside(stage: Stage, activity: Activity | undefined, mayLesion: boolean): Content {
    const [texts, fields] = [this.texts.value, this.fields.value];
    if (!texts || !activity) return nothing;
    const { revealing } = this;
    this.revealing = false;
    return texts.render({
      stage,
      explanation: texts.of[stage.id],
      channels: activity.channels,
      fields: fields?.stage === stage.id ? fields.planes : [],
      lesion: mayLesion ? this.lesion : undefined,
      revealing,
      picked: this.pickedIn(stage),
      onPick: (picked) => {
        this.picks.set(stage.id, picked);
        this.host.refresh();
      },
      onClose: () => this.open('none'),
    });
  }

  /** The intact percept beside the lesioned one. Its sentence's place is always there, to be heard. */
  private comparison(present: Record<string, Activity>, mayLesion: boolean): Content {
    const { model, outcome } = this;
    const lesioned = this.isLesioned;
    const report = lesioned ? outcome?.report : undefined;
    const percept = (name: string, all: Record<string, Activity>): Content => {
      const spec = all[model.stages[model.stages.length - 1].id].map;
      return html`<div class="percept">${map({ ...spec, label: `${name}: ${spec.label}`, tallest: 1 })}${name}</div>`;
    };
    const restore = ({ currentTarget }: Event): void => {
      // The button is about to go, and the keyboard must not lose its place.
      (currentTarget as Element)
        .closest('.circuit')
        ?.querySelector<HTMLElement>('.opens')
        ?.focus({ preventScroll: true });
      this.lesion.restore();
    };
    return html`<div class="loss ${lesioned ? '' : 'unseen'}">
      ${outcome && report ? [percept('Intact', model.activity(outcome.intact, outcome.intact)), percept('Lesioned', present)] : nothing}
      <div class="verdict">
        <p role="status">${report && html`<small>${report.lesion}</small> ${report.loss}`}</p>
      </div>
      ${lesioned && mayLesion ? html`<button class="primary" @click=${restore}>Restore</button>` : nothing}
    </div>`;
  }
}
