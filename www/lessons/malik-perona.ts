import { html } from 'lit';
import type { Lesson } from './lesson.ts';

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
        different sizes and orientations, like the simple cells of area V1. Strong responses then
        silence weak ones nearby. Last, it blurs each detector's map and looks for a step in it. The
        steepest step in any map is the <i>texture gradient</i>.
      </p>`,
      task: 'Go through the pairs. For each, judge how clear the border is to you before you look at the peak in the middle of the profile.',
      figure: { stimulus: 'LPlus', panels: 'image gradient profile', controls: 'paperPairs' },
    },
    {
      heading: 'What the model predicts',
      text: html`<p>
        Bright bars and dark bars on grey are easy to tell apart. But a bright-bar detector responds
        to a dark bar too, weakly, on both of its flanks, and the two weak responses add up to the
        one strong one. After blurring, the border is gone. So filtering is not enough: something
        must favour a strong response over several weak ones. That is the competition's job.
      </p>`,
      task: 'The profile peaks in the middle, at the border. Choose model D, which has no competition: is the middle still the highest peak?',
      figure: { stimulus: 'bars', panels: 'image profile', controls: 'gradient.inhibition' },
    },
    {
      heading: 'Can you fool it?',
      text: html`<p>
        Every detector in the model is symmetric, so it predicts that an element and its mirror
        image are hard to separate unless their lines run in different directions. A pair that
        pops apart for you but not for the model would count against it.
      </p>`,
      task: 'Draw two elements of your own. Try for a border that you can see and the model cannot, and then the reverse.',
      figure: { stimulus: 'TL', panels: 'elements image gradient', controls: 'tools' },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        The paper's best evidence is that the model ranks seven pairs almost as people did
        in an experiment by Kröse. But the
        paper does not give the elements' exact size and shape, and the ranking turns out to depend
        on them. We chose ours to agree with the observers, so the agreement below is not an
        independent test.
      </p>`,
      task: 'Make the elements a few pixels larger and watch the order change.',
      figure: {
        params: 'gradient.inhibition=A&study.instances=4',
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
