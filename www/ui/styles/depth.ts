/** What only the views of surfaces have. */

import { type CSSResult, css } from 'lit';

export const depthStyles: CSSResult = css`
  .headline p { padding: 6px 10px; border-radius: 6px; background: var(--well); font-size: 13px; line-height: 1.35; }
  .headline p { margin: 10px 16px 0; }
  .headline b { font-weight: 650; }
  .doubt { border-left: 3px solid var(--gold); }
  /* Room for a doubt, so that the picture stays put under a camera or a brush when one comes. */
  .headline .changing { display: grid; align-content: center; min-height: 48px; }
  @container (max-width: 559px) {
    .headline .changing { min-height: 90px; }
  }
  .badge { position: absolute; top: 5px; left: 5px; padding: 2px 7px; border-radius: 4px; background: #10141c; color: #f0d442; font-size: 12px; pointer-events: none; }

  /* Holds a map whose proportions change from one frame to the next. */
  .square { display: grid; align-content: center; aspect-ratio: 1; border-radius: 6px; background: var(--well); }

  .steps { max-width: 460px; }
  .cycles { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 12px 20px; padding-top: 4px; }
  .cycles cortexture-plot { grid-column: span 2; }
  @container (min-width: 560px) {
    .cycles { grid-template-columns: repeat(3, minmax(0, 1fr)); }
    .cycles cortexture-plot { grid-column: auto; }
  }

  .pattern canvas { outline: 1px solid var(--line); }
  .pattern:fullscreen { display: grid; place-content: center; overflow: hidden; }
  .pattern:fullscreen cortexture-map { width: max(100vw, 71vh); }
`;
