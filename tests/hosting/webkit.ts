/** Drives WebKitGTK by plain WebDriver. Playwright needs its own build of WebKit. */

import { type ChildProcess, spawn } from 'node:child_process';
import { webkitDriverPath } from '../../scripts/lib/browsers.mjs';
import { answering, freePort } from './support.ts';

/** An element, as WebDriver refers to it. */
export type Reference = Record<string, string>;

const SETTINGS = {
  LIBGL_ALWAYS_SOFTWARE: '1',
  // Safari gives shared memory to an isolated page. WebKitGTK has to be told to.
  JSC_useSharedArrayBuffer: '1',
};

export class WebKit {
  private readonly driver: ChildProcess;
  private url: string;

  private constructor(driver: ChildProcess, url: string) {
    this.driver = driver;
    this.url = url;
  }

  static async start(): Promise<WebKit> {
    const port = await freePort();
    const command = [String(webkitDriverPath()), '--host=127.0.0.1', `--port=${port}`];
    const driver = spawn(
      'xvfb-run',
      ['--auto-servernum', '--server-args=-screen 0 1280x1024x24', ...command],
      {
        env: { ...process.env, ...SETTINGS },
        stdio: 'ignore',
        detached: true,
      },
    );
    const webkit = new WebKit(driver, `http://127.0.0.1:${port}`);
    try {
      await answering(`${webkit.url}/status`);
      const alwaysMatch = { timeouts: { script: 90_000 } };
      const { sessionId } = await webkit.send<{ sessionId: string }>('/session', {
        capabilities: { alwaysMatch },
      });
      webkit.url += `/session/${sessionId}`;
      return webkit;
    } catch (error) {
      await webkit.stop();
      throw error;
    }
  }

  /** Ends the browser, the driver and their screen. */
  async stop(): Promise<void> {
    await fetch(this.url, { method: 'DELETE', signal: AbortSignal.timeout(10_000) }).catch(
      () => {},
    );
    process.kill(-Number(this.driver.pid));
  }

  async goto(url: string): Promise<void> {
    await this.send('/url', { url: 'about:blank' });
    await this.send('/url', { url });
  }

  /** Later commands go to the page's first frame. */
  enterFrame(): Promise<void> {
    return this.send('/frame', { id: 0 });
  }

  /** Calls a function with the page's first figure, and waits for its result. */
  onFigure<Result, Rest extends unknown[]>(
    use: (figure: HTMLElement, ...rest: Rest) => Result,
    ...args: Rest
  ): Promise<Awaited<Result>> {
    const script = `return (${use})(document.querySelector('cortexture-lab'), ...arguments)`;
    return this.send('/execute/sync', { script, args });
  }

  click(element: unknown): Promise<void> {
    return this.send(`/element/${Object.values(element as Reference)[0]}/click`, {});
  }

  /** Types into an element. For a file input, the text is the path of the file to choose. */
  type(element: unknown, text: string): Promise<void> {
    return this.send(`/element/${Object.values(element as Reference)[0]}/value`, { text });
  }

  private async send<Value>(path: string, body: object): Promise<Value> {
    const response = await fetch(this.url + path, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  }
}
