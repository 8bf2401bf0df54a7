/** Reruns papers in the reader's browser, one after another. */

import { createLab, type Lab, type Paper, type Reproduction } from '../../lab/index.ts';

export type Rerun =
  | { state: 'running'; fraction: number; stage: string }
  | { state: 'done'; rows: Reproduction[]; seconds: number }
  | { state: 'failed'; message: string };

export class Reruns {
  readonly byPaper = new Map<Paper, Rerun>();
  onChange: () => void = () => {};
  private controller: AbortController | undefined;

  get busy(): boolean {
    return this.controller !== undefined;
  }

  /** Stops at the first failure. Its lab is its own, so that the figures keep their caches. */
  async start(papers: readonly Paper[]): Promise<void> {
    if (this.controller) return;
    this.controller = new AbortController();
    const { signal } = this.controller;
    let lab: Lab | undefined;
    for (const paper of papers) {
      const tell = (rerun: Rerun): void => {
        this.byPaper.set(paper, rerun);
        this.onChange();
      };
      const [before, startMs] = [this.byPaper.get(paper), performance.now()];
      try {
        tell({ state: 'running', fraction: 0, stage: 'Starting' });
        lab ??= await createLab();
        const rows = await lab.reproductions({
          paper,
          signal,
          onProgress: (fraction, { stage }) => tell({ state: 'running', fraction, stage }),
        });
        tell({ state: 'done', rows, seconds: (performance.now() - startMs) / 1000 });
      } catch (error) {
        if (!signal.aborted) tell({ state: 'failed', message: (error as Error).message });
        else if (before) tell(before);
        else this.byPaper.delete(paper);
        break;
      }
    }
    await lab?.dispose();
    this.controller = undefined;
    this.onChange();
  }

  stop(): void {
    this.controller?.abort();
  }
}
