// Says on standard error how far a run has come.

/** A file's name or contents must not be able to steer the terminal. */
const plain = (text) => text.replace(/\p{Cc}/gu, '?');

/** On a terminal the progress line is rewritten. In a log, each file has a line. */
export function reporter(total, quiet) {
  const { stderr } = process;
  const clear = stderr.isTTY ? '\r\x1b[K' : '';
  const say = (text) => stderr.write(`${clear}${plain(text)}\n`);
  return {
    start(index, path) {
      const line = `[${index + 1}/${total}] ${path}`;
      if (quiet) return;
      if (stderr.isTTY) stderr.write(clear + plain(line).slice(0, (stderr.columns || 80) - 1));
      else say(line);
    },
    note: (text) => quiet || say(text),
    fail: say,
  };
}
