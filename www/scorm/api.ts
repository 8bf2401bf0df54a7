/** Finds a course system's SCORM 1.2 interface (Run-Time Environment, section 3.3.6). */

export interface Api {
  LMSInitialize(empty: ''): unknown;
  LMSGetValue(element: string): unknown;
  LMSSetValue(element: string, value: string): unknown;
  LMSCommit(empty: ''): unknown;
  LMSFinish(empty: ''): unknown;
}

/** A window and each of its parents. */
function lineage(first: Window): Window[] {
  return first.parent && first.parent !== first ? [first, ...lineage(first.parent)] : [first];
}

function apiOf(holder: Window): Api | undefined {
  try {
    const { API } = holder as Window & { API?: Api };
    return API?.LMSInitialize ? API : undefined;
  } catch {
    // Another site's window, which may still lie inside the course system's.
    return undefined;
  }
}

/** The nearest one among this window's parents, or else among those of the window that opened it. */
export function findApi(): Api | undefined {
  const frames = lineage(window);
  const openers = frames.flatMap(({ opener }) => (opener ? lineage(opener) : []));
  return [...frames, ...openers].map(apiOf).find(Boolean);
}
