/** One running module: its worker, and the threads of its pool. */

import { LabError } from './error.ts';
import {
  buffersOf,
  type Call,
  type Host,
  type Mark,
  type Program,
  type Report,
  type Request,
  type Thread,
} from './protocol.ts';
import type { RunOptions } from './types.ts';

interface Pending {
  resolve(result: unknown): void;
  reject(reason: unknown): void;
  onProgress?: RunOptions['onProgress'];
}

/** Answers one request at a time. After a crash it is dead for good. */
export class Engine {
  readonly threads: number;
  /** The size of the module's memory, which is its peak so far, since it never shrinks. */
  memoryBytes = 0;
  /** The buffers of the last call's planes, back from the worker. */
  spent: ArrayBuffer[] = [];
  alive = true;
  crashed = false;
  readonly #host: Host;
  readonly #program: Program;
  readonly #workers: Thread[] = [];
  #exports?: string[];
  #pending?: Pending;

  constructor(host: Host, program: Program, threads: number) {
    this.#host = host;
    this.#program = program;
    this.threads = threads;
  }

  /** Resolves when the worker and its pool are ready. */
  async start(): Promise<void> {
    this.#spawn();
    await this.#ask({
      kind: 'start',
      build: this.#program.name,
      module: this.#program.module,
      threads: this.threads,
    });
  }

  /** Whether its module has this export. */
  offers(wanted: string): boolean {
    this.#exports ??= WebAssembly.Module.exports(this.#program.module).map(({ name }) => name);
    return this.#exports.includes(wanted);
  }

  /** The call's arrays are moved to the worker. */
  call(call: Call, onProgress: Pending['onProgress']): Promise<unknown> {
    return this.#ask(call, onProgress, buffersOf(call));
  }

  /** Ends the workers, and rejects any request in progress with `reason`. */
  stop(reason?: unknown): void {
    this.alive = false;
    for (const worker of this.#workers.splice(0)) worker.terminate();
    this.#settle()?.reject(reason);
  }

  #spawn(): Thread {
    const worker = this.#host.spawn(this.#program.source, (report) => this.#hear(report));
    worker.keepAlive(false);
    this.#workers.push(worker);
    return worker;
  }

  #ask(
    request: Request,
    onProgress?: Pending['onProgress'],
    transfer?: ArrayBuffer[],
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#workers[0].post(request, transfer);
      this.#workers[0].keepAlive(true);
      this.#pending = { resolve, reject, onProgress };
    });
  }

  #settle(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#workers[0]?.keepAlive(false);
    return pending;
  }

  /** A listener that throws still hears of every stage. */
  #tell([first, ...rest]: Mark[]): void {
    if (!first) return;
    const { fraction, ...detail } = first;
    try {
      this.#pending?.onProgress?.(fraction, detail);
    } finally {
      this.#tell(rest);
    }
  }

  #hear(report: Report): void {
    if (!this.alive) return;
    switch (report.kind) {
      case 'pool':
        for (let started = 1; started < this.threads; started++) {
          this.#spawn().post({
            kind: 'join',
            build: this.#program.name,
            module: this.#program.module,
            pool: report.pool,
          });
        }
        break;
      case 'progress':
        this.#tell(report.marks);
        break;
      case 'done':
        this.memoryBytes = report.memoryBytes;
        this.spent = buffersOf(report.spent);
        try {
          this.#tell(report.marks);
        } finally {
          // A listener that throws must not keep the result back.
          this.#settle()?.resolve(report.result);
        }
        break;
      case 'refused':
        this.#settle()?.reject(new LabError(report.code, report.message));
        break;
      case 'crashed':
        this.crashed = true;
        this.stop(
          new LabError(
            'crash',
            `The computation failed (${report.cause}). ` +
              'Try again with a smaller image or other settings.',
            { cause: report.cause },
          ),
        );
    }
  }
}
