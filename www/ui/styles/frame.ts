/** The figure's frame: its tabs, panels, notes and foot. */

import { type CSSResult, css } from 'lit';

export const frameStyles: CSSResult = css`
  :host { display: block; }
  :host([hidden]) { display: none; }
  /* The figure is a container, so it has no width of its own. This asks for all that is on offer. */
  .spread { display: grid; grid-template-columns: minmax(0, max(100vw, 1320px)); }
  *, *::before, *::after { box-sizing: border-box; }
  p { margin: 0; }
  a { color: var(--accent); text-underline-offset: 2px; }
  .figure {
    /* Nothing is inherited from the host page, but whether it hides the figure. */
    all: initial;
    visibility: inherit;
    pointer-events: inherit;
    isolation: isolate;
    color-scheme: light;
    direction: ltr;
    container-type: inline-size;
    position: relative;
    display: block;
    box-sizing: border-box;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--card);
    color: var(--ink);
    font: 14px/1.45 var(--font);
    overflow: clip;
  }
  .figure[data-theme="dark"] { color-scheme: dark; }
  .dropping::after {
    content: "Drop an image or a settings file";
    position: absolute;
    inset: 8px;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 8px;
    background: color-mix(in srgb, var(--card) 88%, transparent);
    font-size: 20px;
    pointer-events: none;
  }
  .progress {
    position: absolute;
    inset: 0 0 auto;
    height: 3px;
    background: var(--accent);
    transform: scaleX(var(--done));
    transform-origin: left;
    opacity: 0;
  }
  .progress.busy { opacity: 1; transition: opacity 0.2s 0.25s; }

  .notices p, .notes p, .sheet .warning {
    padding: 8px 12px;
    border-radius: 6px;
    background: var(--well);
    overflow-wrap: anywhere;
  }
  .notices p { margin: 12px 16px 0; }
  .notices .error { background: var(--alertWell); color: var(--alert); }
  .warning { box-shadow: inset 3px 0 var(--gold); }
  /* The control that caused an error may be in the dock, far from here. */
  .notices:has(.error) { position: sticky; top: 8px; z-index: 3; }

  .tabs { display: flex; flex-wrap: wrap; gap: 0 20px; position: relative; padding: 2px 16px 0; box-shadow: inset 0 -1px var(--line); }
  .tabs.strip { flex-wrap: nowrap; gap: 18px; padding-right: 28px; overflow-x: auto; scrollbar-width: none; mask-image: linear-gradient(270deg, transparent, #000 28px); }
  .tabs button, .tabs button:hover {
    padding: 9px 0;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-size: 14px;
    font-weight: 550;
    outline-offset: -2px;
  }
  .tabs button[aria-pressed="true"] { color: var(--ink); box-shadow: inset 0 -2px var(--accent); }

  .panels { display: grid; grid-template-columns: repeat(12, minmax(0, 1fr)); padding: 4px 6px 8px; }
  .panel { grid-column: span 12; min-width: 0; margin: 0; padding: 8px 10px 10px; }
  .panel > * + * { margin-top: 6px; }
  .panel.compact { grid-column: span 6; }
  .title { display: flex; justify-content: space-between; align-items: center; gap: 6px; }
  .title strong { font-size: 13.5px; font-weight: 650; }
  @media (hover: hover) {
    .panel:not(:hover, :focus-within) > .title > button { opacity: 0; }
  }
  .placeholder { aspect-ratio: 1; max-height: 300px; width: 100%; border-radius: 6px; background: var(--well); }
  .tools { display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: center; }
  .tools > .number, .tools > .integer { flex: 1 1 150px; }
  .tools > .control { min-width: 0; max-width: 100%; }
  .tools .choice > .name { display: none; }
  .caption { color: var(--muted); font-size: 12.5px; overflow-wrap: break-word; }
  .caption b { color: var(--ink); font-weight: 600; font-variant-numeric: tabular-nums; }
  .panel > .notes { margin: 0; }
  .notes p { margin-top: 6px; padding: 6px 10px; font-size: 12.5px; line-height: 1.4; }
  .panel > .caption, .notes p { max-width: 96ch; }
  .chosen { display: flex; flex-wrap: wrap; justify-content: center; }
  .chosen .panel { flex: 1 1 100%; }
  .chosen .panel.compact { flex: 1 1 50%; max-width: 460px; }
  @container (max-width: 420px) {
    .compact .title strong { font-size: 12.5px; }
    .compact .title { gap: 0; }
    .compact .title button { margin-right: -6px; padding-inline: 4px; }
    .compact .tools .segments button { padding-inline: 4px; }
  }
  @container (min-width: 560px) {
    .panel.quarter { grid-column: span 3; }
    .panel.third { grid-column: span 4; }
    .panel.half { grid-column: span 6; }
    .panel.twoThirds { grid-column: span 8; }
    .panel.full { grid-column: span 12; }
    .chosen .panel.quarter { flex: 1 1 25%; max-width: 460px; }
    .chosen .panel.third { flex: 1 1 33%; max-width: 460px; }
    .chosen .panel.half { flex: 1 1 50%; max-width: 720px; }
    .chosen .panel.twoThirds { flex: 2 1 66%; }
  }

  .foot, .actions { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; }
  .foot { row-gap: 0; padding: 6px 16px; border-top: 1px solid var(--line); font-size: 12.5px; }
  .foot .actions { gap: 2px; margin-inline: -8px; }
  .foot button { padding-inline: 8px; border-color: transparent; color: var(--accent); font-size: 12.5px; }
  .credit { flex: 1 1 auto; color: var(--muted); }
  .sheet { display: grid; gap: 10px; justify-items: start; padding: 0 16px 16px; overflow-wrap: anywhere; }
  .copyable { display: flex; gap: 8px; align-items: end; width: 100%; }
  .copyable label { display: grid; flex: 1; gap: 3px; font-size: 13px; }

  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  @media print {
    .figure { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
    .panel, .figure:has(.chosen) { break-inside: avoid; }
    .progress, .title button, .foot .actions, .foot output, .sheet, .hint, .cursor, .readout,
    .numbers:not([open]) { display: none; }
    .placeholder { display: grid; place-content: center; padding: 12px; text-align: center; }
    .placeholder::after { content: "Still being computed. Wait a moment, and print again."; }
  }
  @media (prefers-reduced-motion: reduce) {
    * { transition: none !important; animation: none !important; }
  }
`;
