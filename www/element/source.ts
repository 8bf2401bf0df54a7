/** The image that the `src` attribute names. */

import { quote } from '../state/values.ts';

const MAX_BYTES = 100e6;
const TIME_LIMIT_MS = 60_000;

/** Sends no cookies to another site. */
async function fetchImage(src: string, signal: AbortSignal): Promise<File> {
  const refuse = (cause: string): Error => new Error(`The image ${quote(src)} ${cause}`);
  let response: Response;
  try {
    response = await fetch(src, { signal });
  } catch {
    throw refuse('could not be fetched. Check src; a server on another site must allow CORS.');
  }
  if (!response.ok) throw refuse(`gave HTTP status ${response.status}. Check src.`);
  if (Number(response.headers.get('content-length')) > MAX_BYTES) {
    await response.body?.cancel();
    throw refuse('is over 100 MB. Use a smaller one.');
  }
  const name = src.startsWith('data:') ? '' : src.split(/[?#]/)[0].split('/').pop();
  const blob = await response.blob().catch(() => {
    throw refuse('stopped arriving part-way. Reload the page to try again.');
  });
  return new File([blob], name || 'image');
}

async function asFile(blob: Blob): Promise<File> {
  return blob instanceof File ? blob : new File([blob], 'image');
}

/** An address that works from any page. One that is malformed stays as it is. */
export function absolute(src: string): string {
  return Object.assign(document.createElement('a'), { href: src }).href;
}

export class Source {
  /** The address last asked for, or the file that a script gave in its place. */
  url: string | Blob | undefined;
  /** The file that came from it. */
  file: File | undefined;
  private fetching: AbortController | undefined;

  get busy(): boolean {
    return this.fetching !== undefined;
  }

  /** Fetches `url` if it is new, and hands over the file or the reason that there is none. */
  follow(url: string | Blob | undefined, deliver: (outcome: unknown) => void): void {
    if (!url || url === this.url) return;
    this.forget();
    const fetching = new AbortController();
    this.url = url;
    this.fetching = fetching;
    const timer = setTimeout(() => fetching.abort(), TIME_LIMIT_MS);
    const finish = (outcome: unknown): void => {
      clearTimeout(timer);
      if (this.fetching !== fetching) return;
      this.fetching = undefined;
      if (outcome instanceof File) this.file = outcome;
      deliver(outcome);
    };
    (url instanceof Blob ? asFile(url) : fetchImage(url, fetching.signal)).then(finish, finish);
  }

  forget(): void {
    this.fetching?.abort();
    this.fetching = undefined;
    this.url = undefined;
    this.file = undefined;
  }
}
