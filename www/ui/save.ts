/** Hands files to the user, and takes them. */

/** A file whose name is made of the first few words of `title`, safe on any system. */
export function namedFile(title: string, extension: string, blob: Blob): File {
  const words = title.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const name = ['cortexture', ...words.slice(0, 6)].join('-');
  return new File([blob], `${name}.${extension}`, { type: blob.type });
}

/** Asks the figure around `from` to save a file. The event does not leave the figure. */
export function requestSave(from: EventTarget | null, ...file: Parameters<typeof namedFile>): void {
  from?.dispatchEvent(
    new CustomEvent('cortexture-save', { bubbles: true, detail: namedFile(...file) }),
  );
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The last chooser's input. It stays in the page, or WebKit may collect it while it is open. */
let chooser: HTMLInputElement | undefined;

/** Opens the file chooser. */
export function chooseFile(accept: string, onFile: (file: File) => void): void {
  chooseFiles(accept, false, ([file]) => onFile(file));
}

/** Opens the file chooser, which takes several files at once if `multiple`. */
export function chooseFiles(
  accept: string,
  multiple: boolean,
  onFiles: (files: File[]) => void,
): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  input.style.setProperty('display', 'none', 'important');
  for (const type of ['click', 'input', 'change', 'cancel']) {
    input.addEventListener(type, (event) => event.stopPropagation());
  }
  input.addEventListener('change', () => input.files?.length && onFiles([...input.files]));
  chooser?.remove();
  chooser = document.body.appendChild(input);
  input.click();
}
