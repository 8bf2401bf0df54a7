/** "You against the model": a one-minute experiment on texture pairs. */

import type { Export, Host, View } from '../../element/view.ts';
import { toCsv } from '../../ui/format.ts';
import { Procedure } from './procedure.ts';
import { resultPanels } from './result-panels.ts';
import type { ExperimentState } from './state.ts';
import { trialPanel } from './trial-panel.ts';

function exportsOf({ finished, materials }: Procedure): Export[] {
  if (finished.length === 0) return [];
  const rows = finished.map(({ pair, border, correct, timeMs, salience, modelCorrect }) => {
    const { left = '', right = '' } = materials.value?.pairs[pair] ?? {};
    return [
      `${left} ${right}`,
      border,
      Number(correct),
      Math.round(timeMs),
      salience,
      Number(modelCorrect),
    ];
  });
  const header = ['Pair', 'Border', 'You right', 'Time (ms)', 'Salience', 'Model right'];
  const make = async (): Promise<string> => toCsv([header, ...rows]);
  return [{ label: 'Every trial, CSV', name: 'trials', extension: 'csv', make }];
}

export function create(host: Host<ExperimentState>): View {
  const procedure = new Procedure(host);
  return {
    update: () => procedure.update(),
    panels: () => ({ trial: trialPanel(procedure), ...resultPanels(procedure) }),
    controls: () => [
      {
        id: 'main',
        title: 'Main',
        items: procedure.flashes ? ['trial.duration'] : [],
      },
    ],
    exports: () => exportsOf(procedure),
    result: () => ({ pairs: procedure.materials.value?.pairs, answers: procedure.finished }),
    pause: () => procedure.stop(),
  };
}
