/** The circuit panel of the boundaries view, for whichever model is chosen. */

import { html, nothing } from 'lit';
import type { Content, Note, Panel } from '../../element/view.ts';
import type { Outcome } from '../../ui/circuit/panel.ts';
import { control } from '../../ui/control.ts';
import type { Analysis } from './analysis.ts';
import { type GradientRun, gradientCircuit } from './circuit-gradient.ts';
import { leeAlone, type MembraneRun, membraneCircuit } from './circuit-membranes.ts';

export class Circuits {
  private readonly analysis: Analysis;
  private readonly gradient: ReturnType<typeof gradientCircuit>;
  private readonly membranes: ReturnType<typeof membraneCircuit>;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    this.gradient = gradientCircuit(analysis);
    this.membranes = membraneCircuit(analysis);
  }

  private get chosen(): Circuits['gradient'] | Circuits['membranes'] {
    return this[this.analysis.host.settings.get('circuit').model];
  }

  get outcome(): Outcome<GradientRun | MembraneRun> | undefined {
    return this.analysis.host.shows('circuit') ? this.chosen.outcome : undefined;
  }

  /** What the model on show chose for the settings that are left to it, by key. */
  get automatic(): Record<string, number> {
    const run = this.outcome?.intact;
    if (!run) return {};
    if ('threshold' in run) return { 'gradient.threshold': run.threshold };
    return Object.fromEntries(
      Object.entries(run.parameters).map(([name, value]) => [`membranes.${name}`, value]),
    );
  }

  get notes(): Note[] {
    return this.outcome?.intact.notes.map((text) => ({ text, panels: ['circuit'] })) ?? [];
  }

  update(): void {
    const { host, source } = this.analysis;
    if (!source || !host.shows('circuit')) return;
    if (this.chosen === this.membranes) {
      this.membranes.update({ source, options: leeAlone(host.settings.get('membranes')) });
      return;
    }
    const { threshold, ...options } = host.settings.get('gradient');
    this.gradient.update({ source, options: { ...options, threshold: threshold ?? undefined } });
  }

  panel(): Panel {
    const { host, own } = this.analysis;
    const panel = this.chosen.panel(own.tools());
    // On its own tab the choice stands in the panel, since a phone folds other controls away.
    const chooser = html`<div class="chooser">${control(host.settings, 'circuit.model')}</div>`;
    const body = (withTools: boolean): Content =>
      html`${withTools && !host.chosenPanels ? chooser : nothing}${panel.body(withTools)}`;
    return { ...panel, body };
  }
}
