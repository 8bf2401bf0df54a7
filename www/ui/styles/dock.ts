/** The row of main controls, and the dock that holds the others. See `element/dock.ts`. */

import { type CSSResult, css } from 'lit';

export const dockStyles: CSSResult = css`
  .bar { display: flex; flex-wrap: wrap; gap: 10px 18px; align-items: end; padding: 12px 16px 6px; }
  .bar > .control { flex: 0 1 auto; min-width: 0; max-width: 100%; }
  .bar > .number, .bar > .integer { flex: 1 1 170px; max-width: 280px; }
  .bar > .integer:not(:has([type="range"])) { flex: none; }
  .bar select { text-overflow: ellipsis; }
  .bar [data-key="scene.shape"] select { max-width: 184px; }
  .bar .help, .tools .help { display: none; }

  .opener { display: flex; flex: none; gap: 7px; align-items: center; margin-left: auto; }
  /* It stands at the end of the tabs, but follows the main controls for the keyboard. */
  .tabs:not(.strip) { padding-right: 160px; }
  .tabs + .bar > .opener { position: absolute; top: 4px; right: 8px; min-height: 32px; border-color: transparent; color: var(--accent); }
  .opener svg { width: 14px; fill: var(--card); stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; }

  .body { display: flex; flex-direction: column; }
  .results { container-type: inline-size; }
  .dock { position: sticky; bottom: 0; z-index: 2; order: 1; pointer-events: none; }
  .tray { position: relative; display: flex; flex-direction: column; }
  .overhang { position: absolute; inset: -32px 0; visibility: hidden; }
  .side, .opener { pointer-events: auto; }
  .side { min-height: 0; overflow-y: auto; background: var(--card); }
  .tray > .opener { margin: 0 10px 10px auto; padding-inline: 14px; border-color: var(--accent); border-radius: 19px; color: var(--accent); box-shadow: 0 2px 10px #10141c40; font-weight: 600; }
  :is(.below, .beside) .tray > .opener { flex-direction: row-reverse; justify-content: space-between; margin: 0; padding-inline: 16px; border-width: 0 0 1px; border-color: var(--line); border-radius: 0; background: var(--well); color: var(--ink); box-shadow: none; outline-offset: -3px; }
  .side .bar { gap: 8px 12px; padding-block: 10px; }
  .side .bar [data-key] select { max-width: none; }
  .side .bar > .control { max-width: 100%; }
  .side .bar > .choice { flex-grow: 1; }
  .side .segments button { padding-inline: 3px; }
  .side .bar > .choice:has(select) { flex-basis: 140px; }
  .side > * + .group { border-top: 1px solid var(--line); }
  .group > summary { padding: 10px 16px; font-weight: 600; outline-offset: -3px; }
  .fields { display: grid; gap: 12px 24px; grid-template-columns: repeat(auto-fill, minmax(min(210px, 100%), 1fr)); padding: 2px 16px 16px; }

  /* The dock takes a share of the screen, and a picture with its buttons fits in the rest. */
  .below { --room: calc(0.58 * var(--screen) - 80px); }
  .below .tray { max-height: min(0.42 * var(--screen), 50vh); border-top: 1px solid var(--line); box-shadow: 0 -4px 14px #10141c1f; }
  .below .results * { scroll-margin-bottom: calc(0.42 * var(--screen)); }
  .beside { flex-direction: row; align-items: start; }
  .beside .results { flex: 1; align-self: stretch; min-width: 0; border-right: 1px solid var(--line); }
  .beside .dock { top: 0; bottom: auto; flex: 0 0 272px; min-width: 0; }
  .beside .tray { max-height: min(var(--screen), 100vh); }
  .beside:not(.docked) { margin-top: 6px; border-top: 1px solid var(--line); }
  .beside.docked { --room: calc(var(--screen) - 120px); }
  .beside.docked .dock { flex-basis: 236px; }
  .docked :is(.stage:not(.plot), .square) { max-width: var(--room); margin-inline: auto; }
  .docked .plot canvas { max-height: calc(var(--room, 500px) - 40px); }

  @media print {
    .bar { break-inside: avoid; }
    .opener, .group { display: none; }
    .body.beside { flex-direction: column; align-items: stretch; }
    .body .results { border: 0; }
    .body.body .dock { position: static; flex: none; }
    .body .tray { max-height: none; box-shadow: none; translate: none !important; }
  }
`;
