// Watches any build of the site from outside: its workers' messages, its drawings and its `state`.

/** Runs in each worker. It adds to each result the time from the call's arrival. */
function inWorker() {
  const post = self.postMessage.bind(self);
  let startMs = 0;
  self.addEventListener('message', () => {
    startMs = performance.now();
  });
  self.postMessage = (report, options) =>
    post({ ...report, workerMs: performance.now() - startMs }, options);
}

/** Runs in the page before its scripts, and defines `probe`. */
function inPage(prelude) {
  const now = performance.now.bind(performance);
  const log = { calls: [], draws: [], copyingMs: 0, readyAt: undefined };
  const copying = (work) => {
    const startMs = now();
    const result = work();
    log.copyingMs += now() - startMs;
    return result;
  };

  globalThis.Blob = class extends Blob {
    constructor(parts = [], options) {
      super(options?.type === 'text/javascript' ? [prelude, ...parts] : parts, options);
    }
  };
  const clone = structuredClone;
  globalThis.structuredClone = (...given) => copying(() => clone(...given));
  globalThis.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener('message', (event) => {
        // The first reading of a message's data is what unpacks it.
        const { kind, workerMs } = copying(() => event.data);
        if (kind === 'done' && this.call) log.calls.push({ name: this.call, ms: workerMs });
      });
    }
    postMessage(request, transfer) {
      this.call = request.name;
      copying(() => super.postMessage(request, transfer));
    }
  };

  const define = customElements.define.bind(customElements);
  customElements.define = (name, element) => {
    const { draw } = element.prototype;
    if (draw) {
      element.prototype.draw = function (sheet) {
        const startMs = now();
        draw.call(this, sheet);
        const panel = this.closest('[data-panel]')?.dataset.panel;
        log.draws.push({ name, panel, ms: now() - startMs, at: now() });
      };
    }
    define(name, element);
  };

  const figure = () => document.querySelector('cortexture-lab');
  const task = () => new Promise((resolve) => setTimeout(resolve));
  let onState = () => {};
  new MutationObserver(() => {
    onState();
    log.readyAt = figure()?.getAttribute('state') === 'ready' ? now() : undefined;
  }).observe(document, { subtree: true, attributeFilter: ['state'] });

  /** What has happened since `startMs`, once the figure is ready and has had a frame. */
  async function account(startMs) {
    while (log.readyAt === undefined) {
      if (figure()?.getAttribute('state') === 'error') throw new Error('The figure failed.');
      await new Promise((resolve) => {
        onState = resolve;
      });
    }
    await new Promise(requestAnimationFrame);
    await task();
    const draws = log.draws.splice(0).map((draw) => ({ ...draw, at: draw.at - startMs }));
    // A change that starts no work may leave `state` as it is. It is then done when it is drawn.
    const readyMs = Math.max(log.readyAt - startMs, ...draws.map(({ at }) => at));
    const { copyingMs } = log;
    log.copyingMs = 0;
    return { readyMs, frameMs: now() - startMs, draws, calls: log.calls.splice(0), copyingMs };
  }

  function set(key, value) {
    const [problem] = figure().set({ [key]: value });
    if (problem) throw new Error(problem);
  }

  globalThis.probe = {
    opened: () => account(0),
    async change(key, value) {
      const startMs = now();
      set(key, value);
      await task();
      return account(startMs);
    },
    /** One value for each frame of a 60 Hz screen. */
    async drag(key, values) {
      const startMs = now();
      for (const value of values) {
        set(key, value);
        await new Promise((resolve) => setTimeout(resolve, 16));
      }
      return account(startMs);
    },
  };
}

export const PROBE = `(${inPage})(${JSON.stringify(`(${inWorker})();`)})`;
