/** Buttons, fields and sliders. */

import { type CSSResult, css } from 'lit';

export const controlStyles: CSSResult = css`
  button, select, input[type="text"], textarea {
    box-sizing: border-box;
    min-height: 30px;
    padding: 4px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--card);
    color: var(--ink);
    font: 13px/1.3 var(--font);
  }
  button, select, summary, input[type="range"], .flag label { cursor: pointer; }
  button { white-space: nowrap; }
  button:hover { background: var(--well); }
  button:disabled { opacity: 0.5; cursor: default; }
  button[aria-pressed="true"], button.primary { border-color: var(--accent); background: var(--accent); color: var(--onAccent); }
  button.small, .tools button { min-height: 26px; padding: 2px 8px; font-size: 12px; }
  button.quiet { min-height: 24px; padding: 0 6px; border-color: transparent; color: var(--muted); font-size: 11px; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  textarea { width: 100%; font: 12px/1.4 ui-monospace, Menlo, Consolas, monospace; word-break: break-all; resize: vertical; }
  input { margin: 0; accent-color: var(--accent); }
  input[type="checkbox"] { flex: none; width: 16px; height: 16px; }
  input[type="range"] { flex: 1; width: 100%; min-width: 0; height: 24px; }
  input.unset { opacity: 0.45; }

  .control { font-size: 13px; }
  .control label, .row { display: flex; gap: 6px; align-items: center; }
  .row > label { flex: 1; }
  .flag label { min-height: 28px; }
  .choice label { display: grid; gap: 0; }
  .choice .name { display: block; margin-bottom: 3px; }
  .number .name, .integer .name, .list .name { flex: 1; }
  .name var { color: var(--muted); font: italic 14px/1 var(--heading-font); }
  .unit { color: var(--muted); font-size: 12px; }
  .control input[type="text"] { width: 56px; min-height: 24px; padding: 1px 5px; text-align: right; font-variant-numeric: tabular-nums; }
  .list input[type="text"] { width: 60%; }
  .control select { width: 100%; padding-inline: 6px; }
  .help { margin-top: 1px; color: var(--muted); font-size: 11.5px; line-height: 1.35; }

  .segments { display: flex; }
  .segments button { flex: 1 1 auto; min-width: 0; border-radius: 0; white-space: normal; }
  .segments button + button { margin-left: -1px; }
  .segments button:first-child { border-radius: 6px 0 0 6px; }
  .segments button:last-child { border-radius: 0 6px 6px 0; }
  .segments button:focus-visible { position: relative; }
  /* These wrap in a narrow panel, so the group has the border and its gaps are the lines. */
  .tools .segments { flex-wrap: wrap; gap: 1px; border: 1px solid var(--line); border-radius: 6px; background: var(--line); overflow: hidden; }
  .tools .segments button { margin: 0; padding-inline: 6px; border: 0; border-radius: 0; outline-color: currentColor; outline-offset: -4px; }

  @media (pointer: coarse) {
    button, select { min-height: 38px; }
    button.small, .tools button, .flag label { min-height: 34px; }
    /* Safari zooms the page for a field with smaller text. */
    select, .control input[type="text"] { font-size: 16px; }
    .control input[type="text"] { width: 66px; }
    input[type="range"] { height: 32px; }
  }
`;
