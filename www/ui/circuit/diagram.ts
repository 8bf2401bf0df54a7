/** The diagram: a card for each stage, the arrows between them, and the place that is pointed at. */

import {
  html,
  LitElement,
  nothing,
  type PropertyDeclarations,
  svg,
  type TemplateResult,
} from 'lit';
import { through } from '../../render/strokes.ts';
import { define } from '../drawing.ts';
import { map, type Place } from '../map.ts';
import { columnsAt, hueOf, swatchOf } from './activity.ts';
import { type Form, type Geometry, geometry, middleOf } from './geometry.ts';
import type { Lesion } from './lesion.ts';
import type { Activity, Arrow, Stage } from './spec.ts';
import { circuitStyles } from './styles.ts';
import { WIRE_COLOURS, type Wire, wires } from './wires.ts';

export interface DiagramSpec {
  stages: readonly Stage[];
  arrows: readonly Arrow[];
  /** Until the model has answered there is none, and the cards are empty. */
  activity: Record<string, Activity | undefined>;
  isIdle?(arrow: Arrow): boolean;
  lesion: Lesion;
  mayLesion: boolean;
  opened: string;
  onOpen(id: string): void;
  onPoint?(place: Place | undefined): void;
}

const SCISSORS = svg`<circle cx="4" cy="4" r="2.2"/><circle cx="4" cy="12" r="2.2"/><path d="M5.8 5.3 14 12M5.8 10.7 14 4"/>`;

type Forms = Record<Form, Geometry>;

const routed = new WeakMap<readonly Arrow[], Forms>();

/** Remembered, since a model's arrows are always those between the same stages. */
function formsOf(stages: readonly Stage[], arrows: readonly Arrow[]): Forms {
  const forms = routed.get(arrows) ?? {
    wide: geometry(stages, arrows, 'wide'),
    narrow: geometry(stages, arrows, 'narrow'),
  };
  routed.set(arrows, forms);
  return forms;
}

/** A box in each form, as the custom properties by which the style sheet places it. */
function placed(forms: Forms, box: (form: Geometry) => number[]): string {
  const properties = Object.entries(forms).flatMap(([name, form]) =>
    box(form).map(
      (value, at) =>
        `--${name}-${'xywh'[at]}: ${(100 * value) / (at % 2 ? form.height : form.width)}%`,
    ),
  );
  return properties.join(';');
}

/** A bar along each orientation, as long as its cells are active at a place. */
function rose({ channels }: Activity, place: Place): unknown {
  const sums = channels ? columnsAt(channels, place) : [];
  const most = Math.max(...sums);
  const bars = (channels?.columns ?? []).flatMap(({ deg }, at) =>
    deg === undefined || !(most > 0)
      ? []
      : { deg, ends: through({ x: 0, y: 0 }, (18 * sums[at]) / most, deg) },
  );
  if (bars.length === 0) return svg`<circle r="7" class="rim"/><circle r="7"/>`;
  return svg`<circle r="22" class="disc"/>${bars.map(({ deg, ends }) => svg`<path d="M${ends.join(' ')}" stroke=${hueOf(deg)}/>`)}`;
}

class DiagramElement extends LitElement {
  static override properties: PropertyDeclarations = {
    spec: { attribute: false },
    place: { state: true },
  };
  declare spec: DiagramSpec;
  /** As shares of the image's sides. */
  declare place: Place | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Its styles come with it, so that a page without a circuit does not download them. */
  override connectedCallback(): void {
    super.connectedCallback();
    const [root, sheet] = [this.getRootNode() as ShadowRoot, circuitStyles.styleSheet];
    if (sheet && !root.adoptedStyleSheets.includes(sheet)) {
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    }
  }

  override render(): TemplateResult {
    const { stages, arrows, activity, opened } = this.spec;
    const forms = formsOf(stages, arrows);
    const shape = Object.entries(forms).map(
      ([name, { width, height }]) => `--${name}: ${width} / ${height}`,
    );
    const { place } = this;
    const readings =
      place && stages.map(({ id, name }) => `${name}: ${activity[id]?.reading(place) ?? ''}.`);
    const all = arrows.map((arrow) => this.wireOf(arrow));
    return html`<div class="diagram ${opened === 'none' ? '' : 'opened'}" .style=${shape.join(';')}
        role="group" aria-label="The model’s stages and arrows"
        @pointerleave=${this.leave} @focusout=${this.leave}>
        ${wires({ forms, wires: all })}
        ${stages.map((stage, at) => [this.card(stage, at, forms), this.scissors(stage, forms)])}
      </div>
      ${legend(all)}
      <p class="unseen">${this.wiring()}</p>
      <output class="unseen">${readings?.join(' ')}</output>`;
  }

  private wireOf(arrow: Arrow): Wire {
    const { lesion, activity, isIdle } = this.spec;
    const idle = activity[arrow.from]?.silent || isIdle?.(arrow);
    const cut = arrow.cut && lesion.has({ key: arrow.cut });
    const { kind = 'feedforward', inhibits = false } = arrow;
    return { kind, inhibits, state: cut ? 'cut' : idle ? 'idle' : 'active' };
  }

  /** The arrows, for those who cannot see them. */
  private wiring(): string {
    const { arrows, lesion } = this.spec;
    const told = arrows.map((arrow) => {
      const { kind, inhibits, state } = this.wireOf(arrow);
      const details = [
        kind !== 'feedforward' && kind,
        inhibits && 'inhibits',
        state !== 'active' && state,
      ];
      return [lesion.nameOf(arrow), ...details.filter(Boolean)].join(', ');
    });
    return `Arrows: ${told.join('; ')}.`;
  }

  private card(stage: Stage, at: number, forms: Forms): TemplateResult {
    const { id, name, role, area, silence } = stage;
    const { lesion, opened, onOpen } = this.spec;
    const activity = this.spec.activity[id];
    const silenced = silence && lesion.has({ key: silence });
    const box = ({ boxes: { [at]: own } }: Geometry): number[] => [
      own.x,
      own.y,
      own.width,
      own.height,
    ];
    const point = activity && !activity.abstract ? this.onPointer : undefined;
    const label = `${name}, ${area === 'Ours' ? 'our addition' : area}: ${role}${silenced ? ', silenced' : ''}`;
    return html`<div class="node ${silenced ? 'silenced' : ''}" data-stage=${id} data-area=${area ?? nothing}
      .style=${placed(forms, box)} @pointermove=${point} @pointerup=${point}>
      <div class="screen">
        ${activity && this.picture(stage, activity, at === 0)}
        ${area ? html`<span class="area">${area}</span>` : nothing}
        ${this.place && activity ? html`<span class="reading" aria-hidden="true">${activity.reading(this.place)}</span>` : nothing}
      </div>
      <b>${name}</b><small>${silenced ? 'silenced' : role}</small>
      ${silence ? html`<button class="opens" aria-label=${label} aria-expanded=${opened === id} @click=${() => onOpen(id)}></button>` : nothing}
    </div>`;
  }

  /** The first stage's map takes the keys that move the pointer. */
  private picture({ name }: Stage, activity: Activity, leads: boolean): unknown {
    if (activity.instead) return activity.instead;
    const { width, height } = activity.map.layers[0].plane;
    const onPoint = ({ x, y }: Place): void => this.point({ x: x / width, y: y / height });
    const spec = {
      ...activity.map,
      label: `${name}: ${activity.map.label}`,
      onPoint: leads ? onPoint : undefined,
    };
    const place = activity.abstract ? undefined : this.place;
    return html`<div class="sight" .style=${`width: ${Math.min(100, (100 * width) / height)}%`}>
      ${map({ ...spec, tallest: width / height })}
      ${
        place &&
        html`<svg class="probe" viewBox="-24 -24 48 48" aria-hidden="true"
          .style=${`left: ${100 * place.x}%; top: ${100 * place.y}%`}>${rose(activity, place)}</svg>`
      }
    </div>`;
  }

  /** A button on each arrow that leaves a stage. */
  private scissors({ id }: Stage, forms: Forms): unknown {
    const { arrows, lesion, mayLesion } = this.spec;
    return arrows.map((arrow, at) => {
      const key = arrow.cut;
      if (arrow.from !== id || !key || !mayLesion) return nothing;
      const label = `Cut ${arrow.kind === 'feedback' ? 'feedback from ' : ''}${lesion.nameOf(arrow)}`;
      return html`<button class="scissors" aria-label=${label} title=${label} aria-pressed=${lesion.has({ key })}
        .style=${placed(forms, ({ paths }) => [...middleOf(paths[at])])} @click=${() => lesion.toggle({ key })}>
        <svg viewBox="0 0 16 16" aria-hidden="true">${SCISSORS}</svg>
      </button>`;
    });
  }

  /** A finger points where it lifts, since one that moves is scrolling. */
  private readonly onPointer = (event: PointerEvent): void => {
    const box = (event.currentTarget as Element).querySelector('.sight')?.getBoundingClientRect();
    if (!box || (event.pointerType !== 'mouse' && event.type !== 'pointerup')) return;
    const [x, y] = [(event.clientX - box.x) / box.width, (event.clientY - box.y) / box.height];
    if (Math.min(x, y) >= 0 && Math.max(x, y) < 1) this.point({ x, y });
  };

  private point(place: Place | undefined): void {
    this.place = place;
    this.spec.onPoint?.(place);
  }

  private leave(event: PointerEvent | FocusEvent): void {
    const stays =
      event instanceof PointerEvent
        ? event.pointerType !== 'mouse'
        : this.contains(event.relatedTarget as Node);
    if (!stays && this.place) this.point(undefined);
  }
}

function legend(all: readonly Wire[]): TemplateResult {
  const kinds = [...new Set(all.map(({ kind }) => kind))];
  const item = (text: string, style: string, classes = ''): TemplateResult =>
    html`<li><span class="swatch ${classes}" .style=${style}></span>${text}</li>`;
  const bars = [0, 45, 90, 135].map(swatchOf);
  return html`<ul class="legend" aria-hidden="true">
    ${kinds.map((kind) => item(kind, `color: var(--${WIRE_COLOURS[kind]})`, kind === 'feedback' ? 'dashed' : ''))}
    ${all.some(({ inhibits }) => inhibits) ? item('inhibits', '', 'blunt') : nothing}
    ${all.some(({ state }) => state === 'idle') ? item('carries nothing', 'color: var(--line)') : nothing}
    <li class="hues">${bars}orientation</li>
  </ul>`;
}

define('cortexture-diagram', DiagramElement);

export function diagram(spec: DiagramSpec): TemplateResult {
  return html`<cortexture-diagram .spec=${spec}></cortexture-diagram>`;
}
