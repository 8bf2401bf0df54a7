/** The circuit panel of the boundaries view, for whichever model is chosen. */

import type { Note, Panel } from '../../element/view.ts';
import type { Outcome } from '../../ui/circuit/panel.ts';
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
    return this.chosen.panel(this.analysis.own.tools());
  }
}
