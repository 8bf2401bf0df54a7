/** "You against the model": a one-minute experiment on texture pairs. */

import type { Export, Host, View, ViewDefinition } from '../../element/view.ts';
import { toCsv } from '../../ui/format.ts';
import { Procedure } from './procedure.ts';
import { resultPanels } from './result-panels.ts';
import { type ExperimentState, TABLES } from './state.ts';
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

function create(host: Host<ExperimentState>): View {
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

export const experimentView: ViewDefinition<ExperimentState> = {
  title: 'You against the model',
  summary:
    'Some texture borders jump out at a glance and others must be searched for: take a minute to find out which, and see whether the model agrees with you.',
  credit: 'after Malik & Perona 1990 and Kröse 1986',
  tables: TABLES,
  tabs: { experiment: { title: 'Experiment', panels: ['trial', 'you', 'model', 'observers'] } },
  stimuli: {},
  create,
};
