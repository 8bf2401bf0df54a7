/** Files that reach a figure by drop and by paste. */

/** The figure that a paste outside any figure is meant for. */
let lastUsed: HTMLElement | undefined;

/**
 * Passes on files dropped on `figure`, or pasted while it is the last one used (or the first on
 * the page), until `signal` aborts.
 */
export function listenForFiles(
  figure: HTMLElement,
  on: { file(...files: File[]): void; hover(over: boolean): void; empty(): void },
  signal: AbortSignal,
): void {
  const use = (): void => {
    lastUsed = figure;
  };
  if (!lastUsed?.isConnected) use();
  figure.addEventListener('pointerdown', use, { signal });
  figure.addEventListener('focusin', use, { signal });

  const drag = (event: DragEvent): void => {
    const types = event.dataTransfer?.types ?? [];
    if (!types.includes('Files') && !types.includes('text/uri-list')) return;
    event.preventDefault();
    on.hover(event.type === 'dragover');
    if (event.type !== 'drop') return;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) on.file(...files);
    else on.empty();
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    figure.addEventListener(type, drag, { signal });
  }

  const paste = (event: ClipboardEvent): void => {
    const files = [...(event.clipboardData?.files ?? [])];
    const [target] = event.composedPath();
    // The host page's own editors keep their pastes.
    const elsewhere = target !== document.body && !event.composedPath().includes(figure);
    if (files.length === 0 || lastUsed !== figure || elsewhere) return;
    event.preventDefault();
    on.file(...files);
  };
  document.addEventListener('paste', paste, { signal });
}
