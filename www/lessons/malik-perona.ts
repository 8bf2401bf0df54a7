import { html } from 'lit';
import type { Lesson } from './lesson.ts';

/** The lab's default is model B, under which T and L split. */
const MODEL_A = 'gradient.inhibition=A';

export const malikPerona: Lesson = {
  question: 'Why do some textures pop apart, and others hide?',
  paper: 'Malik & Perona 1990',
  view: 'boundaries',
  opening:
    'A field of Ls beside a field of plus signs splits in two at a glance. Ls beside Ts do not, although you can tell an L from a T perfectly well. Whatever finds the border is quick, and does not read letters.',
  sections: [
    {
      heading: 'Filter, compete, compare',
      text: html`<p>
        The model knows nothing of shapes. It filters the image with 96 spot and bar detectors of
        different sizes and orientations, like the simple cells of area V1, and keeps each one's
        positive and negative responses in separate maps. Strong responses then silence weak ones
        nearby, and each place takes the strongest that is left around it. Last, it blurs each map
        and looks for a step in it. The steepest step in any map is the <i>texture gradient</i>.
        The figures run the paper's main version, model&nbsp;A.
      </p>`,
      task: 'Go through the first ten pairs. For each, judge how clear the border is to you. Then look at the profile: does the middle rise above the dashed lines, which have no border?',
      figure: {
        stimulus: 'LPlus',
        params: MODEL_A,
        panels: 'image gradient profile',
        controls: 'paperPairs',
      },
    },
    {
      heading: 'Why filtering is not enough',
      text: html`<p>
        Bright bars and dark bars on grey are easy to tell apart. But a bright-bar detector responds
        to a dark bar too, weakly, on both of its flanks, and the two weak responses add up to the
        one strong one. After blurring, the border is gone. So something must favour one strong
        response over several weak ones. Competition does that, but so does just taking the
        strongest response nearby.
      </p>`,
      task: 'The profile peaks at the border. Choose model C, which has no competition but still takes the strongest response, and then D, which does neither. Which of them loses the border?',
      figure: {
        stimulus: 'bars',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.inhibition',
      },
    },
    {
      heading: 'Keep the sign',
      text: html`<p>
        Giving each sign its own map is called <i>half-wave rectification</i>. Other models keep
        only the size of a response: they rectify the <i>full wave</i>, or take its <i>energy</i>.
        A dark bar is a bright bar with its sign changed, so to those models the two are the same,
        and no later stage can part them.
      </p>`,
      task: 'Change the first stage to full-wave, and then to energy. You still see the border. Does the model?',
      figure: {
        stimulus: 'bars',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.firstStage',
      },
    },
    {
      heading: 'Leave out the edge detectors',
      text: html`<p>
        A model can also see too much. Here each element is bright on its left in one half, and on
        its right in the other, and people must search for the border. Spot and bar detectors are
        <i>even</i>: alike on both sides, so their average is the same in both halves. They feel only
        the seam, as a hump on either side of the middle. V1 also has <i>odd</i> cells, which detect
        edges. The paper concludes that texture vision ignores them, or at least their sign.
      </p>`,
      task: 'Choose “Even and odd filters”: the model now finds a border that you had to search for. Then choose “Even half-wave, odd full-wave”, which drops only the sign of the odd ones.',
      figure: {
        stimulus: 'mirrorEdges',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.firstStage',
      },
    },
    {
      heading: 'Figure and ground',
      text: html`<p>
        People find a patch of Ls among plus signs more easily than plus signs among Ls, although
        the border is between the same two textures. The paper suspects noise. A field of Ls turned
        at random is more uneven than a field of plus signs, so its gradient has higher false peaks,
        among which the true border stands out less.
      </p>`,
      task: 'Compare the blue bars, and then the grey ones: which pair differs? Then choose “Plus and circle”. Which of the two should make the quieter ground?',
      figure: {
        stimulus: 'LPlus',
        params: `${MODEL_A}&study.instances=4`,
        panels: 'patch swappedPatch asymmetry',
        controls: 'paperPairs',
      },
    },
    {
      heading: 'Can you fool it?',
      text: html`<p>
        The model compares only averages. When elements are turned at random, a shape and its mirror
        image give the same average in every map, so it predicts that they never pop apart. A pair
        that pops apart for you but not for the model would count against it.
      </p>`,
      task: 'Draw two elements of your own. Try for a border that you can see and the model cannot, and then the reverse.',
      figure: {
        stimulus: 'TL',
        params: MODEL_A,
        panels: 'elements image gradient profile',
        controls: 'tools',
      },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        The paper's best evidence is that the model ranks seven pairs almost as people did in an
        experiment by Kröse. But the paper does not give the elements' size and shape, and the
        ranking depends on them. We chose ours to agree with the observers, so the agreement below
        is a fit, and not an independent test.
      </p>`,
      task: 'Note ρ, which is 1 when the two orders are the same. Then make the elements 6 px, and 13 px. How much of the agreement is left?',
      figure: {
        params: `${MODEL_A}&study.instances=4`,
        panels: 'salience agreement',
        controls: 'pair.elementSize',
      },
    },
    {
      heading: 'Be the observer',
      text: html`<p>
        <a href="#view=experiment">You against the model</a> takes one minute, and plots your own
        results beside the model's.
      </p>`,
    },
  ],
  citation: html`Malik, J. & Perona, P. (1990). Preattentive texture discrimination with early
    vision mechanisms. <i>Journal of the Optical Society of America A</i>, 7(5), 923–932.`,
};
