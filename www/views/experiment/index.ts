/** "You against the model": a one-minute experiment on texture pairs. */

import type { Export, Host, View } from '../../element/view.ts';
import { Procedure } from './procedure.ts';
import { resultPanels } from './result-panels.ts';
import type { ExperimentState } from './state.ts';
import { trialPanel } from './trial-panel.ts';

function exportsOf(procedure: Procedure): Export[] {
  if (procedure.finished.length === 0) return [];
  const make = async (): Promise<string> => procedure.csv;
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
    open: () =>
      host.fail(
        new Error(
          'This view takes no image or other file. To pool a class’s runs, drop them on the page “For teachers”. For an image, try the depth or the boundaries view.',
        ),
      ),
    pause: () => procedure.stop(),
  };
}
