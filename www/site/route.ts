/** What the address asks for. */

import { mendLink } from '../state/mangled.ts';
import { type Fields, readLink } from '../state/stored.ts';

export interface Route {
  /** A page of text, such as a lesson. Without one, the address is a figure's. */
  page: string | undefined;
  /** Whether to show the figure alone, as an iframe does. */
  embed: boolean;
  fields: Fields;
  /** The rest of the address, for the figure's `params`. */
  params: string;
}

/** Settings may follow `#` or `?`. Links use `#`, which never reaches a server. */
export function readRoute({ hash, search }: Pick<Location, 'hash' | 'search'>): Route {
  // Course systems and mail append tracking to the query. A setting's key always has a dot.
  const ours = (key: string): boolean => key.includes('.') || /^(v|page|embed|omitted)$/.test(key);
  const fromSearch = [...new URLSearchParams(mendLink(search))].filter(([key]) => ours(key));
  const query = new URLSearchParams(hash.length > 1 ? mendLink(hash) : fromSearch);
  const [page, embed] = [query.get('page') ?? undefined, query.get('embed')];
  query.delete('page');
  query.delete('embed');
  const { fields } = readLink(hash.length > 1 ? hash : search);
  return { page, embed: embed !== null && embed !== '0', fields, params: query.toString() };
}

/** Changes the address without a new history entry. A sandbox may forbid it, which does no harm. */
export function replaceHash(hash: string): void {
  try {
    history.replaceState(null, '', `#${hash}`);
  } catch {
    // "Copy link" still works.
  }
}
