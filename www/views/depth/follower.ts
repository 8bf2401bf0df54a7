/** The settings that change by themselves when the user changes the picture. */

import type { OwnImage } from '../../sources/own-image.ts';
import { same } from '../../state/same.ts';
import type { Settings } from '../../state/settings.ts';
import type { DepthState } from './state.ts';

export class Follower {
  private serial = 0;
  private wasOwn = false;
  /** Whether the mesh has its texture only because a colour picture came. */
  private draped = false;
  private readonly settings: Settings<DepthState>;
  private readonly own: OwnImage;

  constructor(settings: Settings<DepthState>, own: OwnImage) {
    this.settings = settings;
    this.own = own;
  }

  /** `started` is false until the first result, when the picture is a link's own and suits its settings. */
  update(started: boolean): void {
    this.followWithReadout();
    if (this.own.serial !== this.serial && started) {
      this.settings.set('show', { flips: [] });
      this.settings.set('mask', { clicks: [] });
      this.drape();
      if (this.own.file) this.showSurface();
    }
    this.serial = this.own.serial;
  }

  /** The cascade is the subject, but photographs need the refined read-out. */
  private followWithReadout(): void {
    const { settings } = this;
    const isOwn = Boolean(this.own.picture);
    const changed = isOwn !== this.wasOwn;
    this.wasOwn = isOwn;
    if (!settings.get('show').autoReadout) return;
    const readout = isOwn ? 'refined' : 'cascade';
    if (changed) {
      settings.set('model', { readout });
      settings.set('show', { beside: !isOwn });
    } else if (settings.get('model').readout !== readout) {
      // The user has chosen, and their choice stays.
      settings.set('show', { autoReadout: false });
    }
  }

  /**
   * A newcomer's photograph needs the refined read-out and its doubt, which the circuit lacks. A
   * reader who has opened or lesioned a stage is at work on the circuit, and stays.
   */
  private showSurface(): void {
    const { settings } = this;
    const parts = [...settings.keys('lesion'), 'circuit.stage', 'model.slantGate'];
    const untouched = parts.every((key) => same(settings.value(key), settings.row(key)?.default));
    if (settings.get('show').autoReadout && settings.value('view.tab') === 'circuit' && untouched) {
      settings.apply([['view.tab', 'surface']]);
    }
  }

  private drape(): void {
    // A camera's first frames may be black.
    const coloured = this.own.live || Boolean(this.own.picture?.image.colour);
    const { texture } = this.settings.get('mesh');
    if (coloured ? texture : !this.draped) return;
    this.draped = coloured;
    this.settings.set('mesh', { texture: coloured });
  }
}
