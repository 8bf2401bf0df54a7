/** The figure's frame: its bar, tabs, panels, side and foot. */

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
  .progress.busy { opacity: 1; transition: opacity 0.2s 0.25s, transform 0.2s; }

  .bar {
    display: flex;
    flex-wrap: wrap;
    gap: 10px 20px;
    align-items: end;
    padding: 12px 16px;
    border-bottom: 1px solid var(--line);
  }
  .bar > .control { flex: 0 1 auto; min-width: 0; max-width: 100%; }
  .bar > .number, .bar > .integer { flex: 1 1 190px; max-width: 280px; }
  .bar > .integer:not(:has([type="range"])) { flex: none; }
  .bar select { text-overflow: ellipsis; }
  .bar [data-key="scene.shape"] select { max-width: 184px; }
  .bar .help, .tools .help { display: none; }

  .notices p, .notes p, .sheet .warning {
    padding: 8px 12px;
    border-radius: 6px;
    background: var(--well);
    overflow-wrap: anywhere;
  }
  .notices p { margin: 12px 16px 0; }
  .notices .error { background: var(--alertWell); color: var(--alert); }
  .warning { box-shadow: inset 3px 0 var(--gold); }
  .notes p { margin: 0 16px 12px; font-size: 13px; }

  .body { display: grid; grid-template-columns: minmax(0, 1fr); }
  .results { container-type: inline-size; }
  .tabs { display: flex; flex-wrap: wrap; gap: 0 20px; margin: 4px 16px 0; box-shadow: inset 0 -1px var(--line); }
  .tabs button, .tabs button:hover {
    padding: 9px 0;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-size: 14px;
    font-weight: 550;
  }
  .tabs button[aria-pressed="true"] { color: var(--ink); box-shadow: inset 0 -2px var(--accent); }

  .panels { display: grid; grid-template-columns: repeat(12, minmax(0, 1fr)); padding: 4px 6px 8px; }
  .panel { grid-column: span 12; min-width: 0; margin: 0; padding: 8px 10px 10px; }
  .panel > * + * { margin-top: 6px; }
  .panel.compact { grid-column: span 6; }
  .title { display: flex; justify-content: space-between; align-items: center; gap: 6px; }
  .title strong { font-size: 13.5px; font-weight: 650; }
  .placeholder { aspect-ratio: 1; max-height: 300px; width: 100%; border-radius: 6px; background: var(--well); }
  .tools { display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: center; }
  .tools > .number, .tools > .integer { flex: 1 1 150px; }
  .tools > .control { min-width: 0; max-width: 100%; }
  .tools .choice > .name { display: none; }
  .caption { color: var(--muted); font-size: 12.5px; overflow-wrap: break-word; }
  .caption b { color: var(--ink); font-weight: 600; font-variant-numeric: tabular-nums; }
  .chosen { display: flex; flex-wrap: wrap; justify-content: center; }
  .chosen .panel { flex: 1 1 100%; }
  .chosen .panel.compact { flex: 1 1 50%; max-width: 460px; }
  @container (max-width: 420px) {
    .bar { gap: 8px 12px; }
    .bar > .choice:has(select) { flex: 1 1 110px; }
    .bar > .choice[data-key="scene.shape"] { flex-grow: 5; }
    .bar > .choice[data-key="model.readout"] { flex-basis: 215px; }
    .bar > .choice[data-key] select { max-width: none; }
    .tabs { column-gap: 14px; }
    .tabs button, .tabs button:hover { font-size: 13px; }
    .compact .title strong { font-size: 12.5px; }
    .compact .title button { padding-inline: 2px; }
    .compact .tools .segments button { padding-inline: 4px; }
    .compact [data-key="show.pair"] .segments { flex-wrap: wrap; gap: 3px; }
    .compact [data-key="show.pair"] .segments button { margin: 0; border-radius: 6px; }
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

  .side { border-top: 1px solid var(--line); }
  .group + .group { border-top: 1px solid var(--line); }
  .group > summary { padding: 10px 16px; font-weight: 600; }
  .fields { display: grid; gap: 12px 24px; grid-template-columns: repeat(auto-fill, minmax(210px, 1fr)); padding: 2px 16px 16px; }
  @container (min-width: 1000px) {
    .with-side { grid-template-columns: minmax(0, 1fr) 272px; }
    /* As tall as the results and no taller, so that they stay in sight of every control. */
    .side { contain: size; min-height: 480px; overflow-y: auto; border-top: 0; border-left: 1px solid var(--line); }
  }

  .foot, .actions { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; }
  .foot { padding: 10px 16px; border-top: 1px solid var(--line); font-size: 12.5px; }
  .credit { flex: 1 1 auto; color: var(--muted); }
  .sheet { display: grid; gap: 10px; justify-items: start; padding: 0 16px 16px; overflow-wrap: anywhere; }
  .copyable { display: flex; gap: 8px; align-items: end; width: 100%; }
  .copyable label { display: grid; flex: 1; gap: 3px; font-size: 13px; }

  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  @media print {
    .figure { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
    .panel, .bar, .figure:has(.chosen) { break-inside: avoid; }
    .progress, .title button, .foot .actions, .foot output, .sheet, .side, .hint, .cursor, .readout,
    .numbers:not([open]) { display: none; }
    .with-side { grid-template-columns: minmax(0, 1fr); }
    .placeholder { display: grid; place-content: center; padding: 12px; text-align: center; }
    .placeholder::after { content: "Still being computed. Wait a moment, and print again."; }
  }
  @media (prefers-reduced-motion: reduce) {
    * { transition: none !important; animation: none !important; }
  }
`;
