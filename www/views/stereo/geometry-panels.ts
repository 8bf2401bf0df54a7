/** Orientation disparity against spin and slant, and over random surfaces: Figs 2, 3 and 5. */

import type { Job } from '../../element/job.ts';
import type { Host, Panel } from '../../element/view.ts';
import type { DisparityCurves, DisparitySurvey } from '../../lab/index.ts';
import { percent } from '../../ui/format.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import type { Pose } from './analysis.ts';
import { DISPARITY, orientation, SLANT } from './axes.ts';
import { degrees } from './image-panels.ts';
import { PEOPLE } from './people.ts';
import { evenly, type StereoState } from './state.ts';

const SLANTS_DEG = [20, 40, 60, 80];
const SPINS_DEG = [45, 70, 80, 90];
/** The range of human orientation acuity that section 2 of the paper quotes. */
const ACUITIES_DEG = [1, 0.5];
/** The scatter shows this many of the surfaces that its figures come from. */
const SCATTERED = 8000;

interface Curves {
  pose: Pose;
  /** The last curve of each is the surface's own. */
  bySpin: DisparityCurves;
  bySlant: DisparityCurves;
}

/** Leaves a gap where a curve wraps from 90° to −90°. */
function unjoined(values: readonly number[]): number[] {
  return values.map((value, at) => (Math.abs(value - values[at - 1]) > 90 ? Number.NaN : value));
}

/** A family of curves, with the surface's own in ink and a dot where it is now. */
function family(names: string[], x: number[], curves: number[][], now: [number, number]): Series[] {
  const own = { name: 'This surface', colour: 'ink' } as const;
  return [
    ...names.map((name, at) => ({ name, x, y: unjoined(curves[at]), width: 1.5 })),
    { ...own, x, y: unjoined(curves[names.length]), width: 2.5 },
    { ...own, kind: 'points', x: [now[0]], y: [now[1]], width: 10, unlisted: true },
  ];
}

export class GeometryPanels {
  readonly curves: Job<Curves>;
  readonly survey: Job<DisparitySurvey>;
  private readonly host: Host<StereoState>;

  constructor(host: Host<StereoState>) {
    this.host = host;
    this.curves = host.job();
    this.survey = host.job();
  }

  update(pose: Pose): void {
    const { host } = this;
    const { slant, tilt, spin, distanceCm, interpupillaryCm, seed } = pose.surface;
    const eyes = { distanceCm, interpupillaryCm };
    if (host.shows('spinCurves', 'slantCurves', 'acuity')) {
      this.curves.run([pose], async ({ lab, run }) => {
        const curves = (slants: number[], spins: number[]): Promise<DisparityCurves> =>
          lab.disparityCurves({ slants, spins, tilt, ...eyes, ...run });
        const [bySpin, bySlant] = await Promise.all([
          curves([...SLANTS_DEG, slant], evenly(0, 180, 1)),
          curves(evenly(-85, 85, 1), [...SPINS_DEG, spin]),
        ]);
        return { pose, bySpin, bySlant };
      });
    }
    if (!host.shows('scatter')) return;
    const options = { ...eyes, ...host.settings.get('survey'), seed };
    this.survey.run([options], async ({ lab, run }) => {
      const all = await lab.disparitySurvey({ ...options, ...run });
      return {
        ...all,
        left: all.left.slice(0, SCATTERED),
        disparity: all.disparity.slice(0, SCATTERED),
      };
    });
  }

  panels(): Record<string, Panel> {
    return {
      spinCurves: this.bySpin(),
      slantCurves: this.bySlant(),
      acuity: this.acuity(),
      scatter: this.scatter(),
    };
  }

  private bySpin(): Panel {
    const found = this.curves.value;
    return {
      title: 'Disparity against spin',
      source: 'Greenwald & Knill 2009, Fig 2 at a tilt of 90°, and Fig 3 at 0° and 45°',
      size: 'twoThirds',
      body: () =>
        found &&
        plot({
          label: 'Orientation disparity against spin',
          x: orientation('Spin'),
          y: DISPARITY,
          series: family(
            SLANTS_DEG.map((slant) => `Slant ${slant}°`),
            found.bySpin.spins,
            found.bySpin.disparity,
            [found.pose.surface.spin, found.pose.geometry.orientationDisparity],
          ),
          aspect: 2.3,
          onPick: (spin) => this.host.settings.set('surface', { spin: Math.round(spin) }),
        }),
      caption: 'A line along the axis that the surface leans about has no orientation disparity.',
    };
  }

  private bySlant(): Panel {
    const [found, title] = [this.curves.value, 'Disparity against slant'];
    if (!found) return { title, size: 'half', body: () => undefined };
    const { surface, geometry } = found.pose;
    const { slants, spins, disparity } = found.bySlant;
    return {
      title,
      size: 'half',
      body: () =>
        plot({
          label: 'Orientation disparity against slant',
          x: SLANT,
          y: { ...SLANT, ...DISPARITY },
          series: family(
            SPINS_DEG.map((spin) => `Spin ${spin}°`),
            slants,
            spins.map((_, at) => disparity.map((row) => row[at])),
            [surface.slant, geometry.orientationDisparity],
          ),
          rules: [{ x: -geometry.fusionLimit }, { x: geometry.fusionLimit, label: 'fusion limit' }],
          onPick: (slant) => this.host.settings.set('surface', { slant: Math.round(slant) }),
        }),
      caption: prose`Disparity changes fastest at steep slants. Past
        ${bold(degrees(geometry.fusionLimit))} the disparity gradient is over 1, and people cannot
        fuse the two images.`,
    };
  }

  private acuity(): Panel {
    const [found, title] = [this.curves.value, 'The limit set by orientation acuity'];
    if (!found) return { title, size: 'half', body: () => undefined };
    const { slants, resolution } = found.bySlant;
    const own = resolution.map((bySpin) => bySpin[SPINS_DEG.length]);
    const at = (slant: number): string => {
      const step = own[slants.indexOf(slant)];
      return step < 180 ? degrees(step) : 'nothing';
    };
    return {
      title,
      size: 'half',
      body: () =>
        plot({
          label: 'The finest step of slant that orientation acuity allows',
          x: { ...SLANT, domain: [0, 85], ticks: evenly(0, 80, 20) },
          y: {
            label: 'Finest step of slant',
            unit: '°',
            log: true,
            domain: [0.1, 200],
            ticks: [0.1, 1, 10, 100],
          },
          series: [
            ...ACUITIES_DEG.map((acuity) => ({
              name: `Acuity ${acuity}°`,
              x: slants,
              y: own.map((step) => (step < 180 ? acuity * step : 180)),
            })),
            ...PEOPLE,
          ],
        }),
      caption: prose`The change of slant that turns this line’s disparity by the least angle that
        people see. An acuity of 1° resolves ${bold(at(0))} on a surface that faces you, and
        ${bold(at(70))} at a slant of 70°.`,
    };
  }

  private scatter(): Panel {
    const found = this.survey.value;
    return {
      title: 'Lines on random surfaces',
      source: 'Greenwald & Knill 2009, Fig 5',
      size: 'full',
      body: () =>
        found &&
        plot({
          label: 'Orientation disparity on random surfaces',
          x: orientation('Orientation in the left eye'),
          y: { ...DISPARITY, domain: [-45, 45], ticks: evenly(-45, 45, 15) },
          series: [
            {
              name: 'Line',
              kind: 'points',
              x: found.left,
              y: found.disparity,
              width: 2,
              opacity: 0.4,
            },
          ],
          aspect: 2.3,
        }),
      tools: ['survey.groundShare'],
      caption:
        found &&
        prose`8,000 of 250,000 surfaces. The disparities’ size is
          ${bold(`${degrees(found.mean)} ± ${degrees(found.deviation)}`)}, and
          ${bold(percent(found.shareUnderOneDegree))} are under 1°; the paper finds
          3.8° ± 4.1° and 25%. It shows only a picture of how often each surface occurs, so these odds
          are ours: a slant α in proportion to sin 2α, the ground’s tilt at 90° ± 15°, and all else even.`,
    };
  }
}
