/** Says which choice of each lesson's questions a live figure bears out. It runs in the browser. */

export function installJudges() {
  addEventListener('cortexture-result', ({ target, detail }) => {
    target.result = detail.result;
  });

  const top = (values) => values.reduce((most, value) => Math.max(most, value), -Infinity);
  const at = ({ data, width, height }, x, y) =>
    data[Math.floor(y * height) * width + Math.floor(x * width)];
  const above = ({ data }, level = 0) => data.filter((value) => value > level).length;
  /** The key whose value is highest, if it leads the next by a tenth of its size. */
  const leader = (values, otherwise) => {
    const [first, second] = Object.entries(values).sort((a, b) => b[1] - a[1]);
    return first[1] - second[1] > 0.1 * Math.abs(first[1]) ? first[0] : otherwise;
  };
  /** The key of the first condition that holds. */
  const first = (conditions) => Object.keys(conditions).find((key) => conditions[key]);
  const fit = async ({ lab }, one, other, mask) =>
    (await lab.compareDepth(one, other, { mask })).correlation;
  const group = ({ settings }, name) =>
    Object.fromEntries(
      Object.entries(settings).flatMap(([key, value]) =>
        key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [],
      ),
    );
  const contourScore = async (seen) => {
    const { labels } = await seen.lab.mosaic(group(seen, 'mosaic'));
    const boundaries = seen.result.membranes.contours;
    return (await seen.lab.scoreSegmentation(labels, { boundaries })).boundaries;
  };
  const stereoFit = async (seen, depth) => {
    const truth = await seen.lab.stereoScene(group(seen, 'scene'));
    return fit(seen, truth.depth, depth, truth.mask);
  };
  /** Each curve's threshold at the slants from 0° to 80°. */
  const thresholds = ({ result }) =>
    result.curves.map(({ points }) => points.map(({ deviation }) => deviation));
  /** The name of the curve that is lowest at every slant. */
  const lowest = (seen, names) => {
    const curves = thresholds(seen);
    return names[
      curves.findIndex((one) => curves.every((other) => one.every((y, x) => y <= other[x])))
    ];
  };

  /** Each paper's lesson has one lesion, and its circuit's kind of result tells which. */
  const lesionVerdict = async (seen) => {
    const { intact, lesioned } = seen.result.circuit;
    if (!lesioned) return 'hidden';
    if (intact.depth) {
      const r = await fit(seen, intact.depth, lesioned.depth, intact.mask);
      return first({
        flat: r === null,
        same: r > 0.99 && top(lesioned.sketch.data) === 0,
        distorted: true,
      });
    }
    if (intact.contours) {
      const share = above(lesioned.contours) / above(intact.contours);
      return first({ none: share === 0, more: share > 1.5, same: true });
    }
    if (intact.estimate) {
      const [low, high] = lesioned.estimate.interval;
      return first({
        nothing: intact.estimate.interval[0] > 50 && low < -50 && high > 50,
        half: true,
      });
    }
    return first({
      gone: !lesioned.central,
      stays: lesioned.salience > 0.9 * intact.salience,
      weak: true,
    });
  };

  /** By question: the panel that answers it, and what it says, given the figure now and before. */
  const JUDGES = {
    lesion: ['circuit', lesionVerdict],
    squeeze: [
      'orientations',
      ({ series: [{ x, y }] }) =>
        leader({ horizontal: y[x.indexOf(0)], vertical: y[x.indexOf(90)] }, 'alike'),
    ],
    flat: [
      'mesh',
      (now, before) =>
        top(now.result.depth.data) < 0.05 * top(before.result.depth.data) ? 'flat' : 'hills',
    ],
    feedback: [
      'cycles',
      ({ series: [, { y }] }) => {
        const [wall, middle] = [y[y.length >> 4], y[y.length >> 1]];
        return first({ crater: middle < wall - 0.3, hill: middle > wall + 0.3, nothing: true });
      },
    ],
    sketch: [
      'sketch',
      ({ result: { sketch, mask } }) => {
        const { width, data } = sketch;
        const clear = [-10, 10, -10 * width, 10 * width];
        const inner = [...data.keys()].filter((pixel) =>
          clear.every((by) => mask.data[pixel + by] > 0.5),
        );
        const level = 0.3 * top(data);
        const drawn = new Set(inner.filter((pixel) => data[pixel] > level));
        if (drawn.size > 0.15 * inner.length) return 'everything';
        const lengths = [...drawn].map((start) => {
          const line = drawn.delete(start) ? [start] : [];
          for (const pixel of line) {
            for (const by of [-1, 1, -width, width])
              if (drawn.delete(pixel + by)) line.push(pixel + by);
          }
          const span = (values) => top(values) + top(values.map((value) => -value));
          return (
            line.length &&
            Math.hypot(
              span(line.map((pixel) => pixel % width)),
              span(line.map((pixel) => pixel / width)),
            )
          );
        });
        return top(lengths) > width / 8 ? 'line' : 'nothing';
      },
    ],
    lens: [
      'mesh',
      (...both) => {
        const [now, before] = both.map(
          ({ result: { depth } }) => at(depth, 0.5, 0.1) - at(depth, 0.5, 0.9),
        );
        return first({
          level: Math.abs(now) < 0.1 * before,
          steeper: now > 1.2 * before,
          same: true,
        });
      },
    ],
    valley: [
      'section',
      ({ series: [{ y }] }) => {
        const rise = y[y.length >> 1] - (y[y.length >> 2] + y[(3 * y.length) >> 2]) / 2;
        return first({ ridge: rise > 0.3, valley: rise < -0.3, flat: true });
      },
    ],

    letters: [
      'profile',
      ({ result: { gradient } }) =>
        first({ zero: top(gradient.profile) === 0, peak: gradient.central, bumps: true }),
    ],
    compete: [
      'profile',
      ({ result: { gradient } }, before) => {
        const ratio = gradient.salience / before.result.gradient.salience;
        return first({ gone: !gradient.central, lower: ratio < 0.9, higher: ratio > 1.1 });
      },
    ],
    sign: ['profile', ({ result }) => (result.gradient.central ? 'same' : 'no')],
    odd: [
      'profile',
      ({ result: { gradient } }, before) =>
        gradient.central && gradient.salience > 2 * before.result.gradient.salience
          ? 'strong'
          : 'little',
    ],
    ground: [
      'asymmetry',
      ({ result: { patches } }) => {
        // The Ls are the patch of the first picture, and the ground of the second.
        const rise = (key) => patches[1][key] / patches[0][key] - 1;
        return first({
          border: Math.abs(rise('border')) > 0.1,
          ground: rise('ground') > 0.2,
          nothing: true,
        });
      },
    ],
    size: [
      'agreement',
      ({ result }) => {
        const rho = result.table.models.A.correlation;
        return first({ stays: rho > 0.9, reverses: rho < 0, falls: rho > 0.3 && rho < 0.8 });
      },
    ],

    price: [
      'inference',
      ({ result }) => {
        const { length } = result.profiles.posterior.tears;
        return first({ none: length === 0, one: length === 1, many: length > 20 });
      },
    ],
    early: [
      'relaxation',
      ({ result: { membranes }, settings }) => {
        const [shown, last] = [settings['relaxation.step'], -1].map((step) =>
          above(membranes.frames.at(step).line, 0.1),
        );
        return first({ haze: shown > 2 * last, specks: shown < last / 2, same: true });
      },
    ],
    reach: [
      'spread',
      ({ series: [{ x, y }] }) => {
        const away = (cells) => y[x.findIndex((place) => place >= cells)] / top(y);
        return first({
          neighbours: away(3) < 0.05,
          everywhere: away(25) > 0.5,
          fades: away(12) > 0.1 && away(25) < 0.03,
        });
      },
    ],
    coupling: [
      'membranes',
      async (seen) => {
        if (above(seen.result.membranes.contours) === 0) return 'none';
        return (await contourScore(seen)).precision > 0.8 ? 'true' : 'all';
      },
    ],
    tuning: [
      'bandwidth',
      ({ result }) => {
        const [grating, scattered] = ['grating', 'scattered'].map((kind) => {
          const { input, relaxed } = result.predictions.bandwidth[kind];
          return relaxed.widthDeg > 1.2 * input.widthDeg;
        });
        return first({ both: grating && scattered, scattered, neither: !grating });
      },
    ],
    gaps: [
      'membranes',
      async (...both) => {
        const [now, before] = await Promise.all(both.map(contourScore));
        if (now.recall < before.recall + 0.05) return 'fewer';
        return now.precision < before.precision - 0.1 ? 'both' : 'clean';
      },
    ],

    spin: [
      'eyes',
      ({ result }) => (Math.abs(result.geometry.orientationDisparity) < 0.05 ? 'none' : 'same'),
    ],
    steep: [
      'acuity',
      ({ series: [{ x, y }] }) =>
        leader({ facing: 1 / y[x.indexOf(0)], steep: 1 / y[x.indexOf(70)] }, 'same'),
    ],
    cells: [
      'population',
      ({ result, settings }, before) => {
        const [now, then] = [result, before.result].map(
          ({ response }) => response.binocular[settings['unit.band']],
        );
        const { left, right } = result.response.binocular;
        const best = now.indexOf(top(now));
        return first({
          silent: top(now) < 0.2 * top(then),
          unlike: Math.abs(left[best] - right[best]) >= 10,
          alike: true,
        });
      },
    ],
    training: [
      'threshold',
      (seen) => {
        const [trained, exact] = thresholds(seen);
        const close = trained.map((threshold, slant) => threshold < 1.5 * exact[slant]);
        const [low, steep] = [close.slice(0, 3).every(Boolean), close.slice(-3).every(Boolean)];
        return first({ all: low && steep, low, steep });
      },
    ],
    texture: ['threshold', (seen) => lowest(seen, ['broadband', 'bandpass', 'grating'])],
    tilt: ['threshold', (seen) => lowest(seen, ['floor', 'wall', 'wall'])],

    eye: [
      'combined',
      async (seen) => {
        const r = await stereoFit(seen, seen.result.depth);
        return first({ dent: r > 0.8, bump: r < -0.8, flat: true });
      },
    ],
    walls: [
      'disparity',
      ({ result }) => {
        const [upper, lower] = [0.2, 0.8].map((y) => at(result.orientationDisparity, 0.5, y));
        return first({ opposite: upper < -2 && lower > 2, same: upper * lower > 4, none: true });
      },
    ],
    strips: [
      'orientation',
      async (seen) => {
        const keeps = async (cue) => (await stereoFit(seen, seen.result.cues[cue].depth)) > 0.8;
        return first({
          position: await keeps('position'),
          orientation: await keeps('orientation'),
          neither: true,
        });
      },
    ],
    distance: [
      'distance',
      ({ series }) =>
        leader(
          Object.fromEntries(
            series.map(({ name, x, y }) => [name.split(' ')[0].toLowerCase(), y[x.indexOf(1000)]]),
          ),
        ),
    ],
    conflict: [
      'compromise',
      ({ result: { slant, cues } }) => {
        const share = (slant - cues.position.slant) / (cues.texture.slant - cues.position.slant);
        return first({ flat: share < -0.1, between: share > 0.3 && share < 0.7, winner: true });
      },
    ],
    objects: [
      'combined',
      (...both) => {
        const [now, before] = both.map(
          ({ result: { distances } }) => top(distances) - Math.min(...distances),
        );
        const { depth, distances } = both[0].result;
        return first({
          shapes: top(depth.data) < 5,
          distances: distances.length === 3 && now < 0.02 * before,
          nothing: true,
        });
      },
    ],
  };

  const earlier = {};
  /** The choice that a figure shows to be right, or `hidden` if it has no panel that could. */
  globalThis.judge = async (figure, id) => {
    const [name, verdict] = JUDGES[id];
    const panel = figure.shadowRoot.querySelector(`[data-panel="${name}"]`);
    const { series } = panel?.querySelector('cortexture-plot')?.spec ?? {};
    const seen = {
      result: figure.result,
      settings: figure.settings,
      lab: await figure.lab(),
      series,
    };
    earlier[id] ??= seen;
    return panel ? verdict(seen, earlier[id]) : 'hidden';
  };
}
