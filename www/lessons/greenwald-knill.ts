import { html } from 'lit';
import type { Lesson } from './lesson.ts';

export const greenwaldKnill: Lesson = {
  question: 'Can two eyes read slant from the lean of a line?',
  paper: 'Greenwald & Knill 2009',
  view: 'stereo',
  opening:
    'Hold a pencil upright in front of your nose and tip its top far away from you. Wink each eye in turn: the pencil leans one way, then the other. That difference is called orientation disparity.',
  sections: [
    {
      heading: 'The geometry',
      text: html`<p>
        At half a metre, a vertical line on a surface slanted by 70° differs between the eyes by
        about 20°. On a surface that faces you it does not differ at all. A horizontal line never
        does, however steep the surface, so the cue depends on which way the texture runs.
      </p>`,
      task: 'Raise the slant and compare the two eyes’ images. Then spin the stripes until they are horizontal.',
      figure: {
        stimulus: 'grating',
        panels: 'surface eyes',
        controls: 'surface.slant surface.spin',
      },
    },
    {
      heading: 'Cells that compare the eyes',
      text: html`<p>
        No experiment can show this cue alone, because turning a line also shifts its ends, and the
        shift is a cue of its own. So Greenwald and Knill asked a different question: would it be
        worth using? They simulated 916 cells, each of which prefers one orientation in the left eye
        and another in the right.
      </p>`,
      task: 'Cells on the map’s diagonal like the same orientation in both eyes. Raise the slant and watch the activity leave it. Pick a cell to see the slant that it prefers.',
      figure: {
        stimulus: 'grating',
        panels: 'population slantTuning',
        controls: 'surface.slant surface.texture',
      },
    },
    {
      heading: 'What the model predicts',
      text: html`<p>
        From the cells' noisy responses one can work out the smallest change of slant that the best
        linear read-out could detect. This threshold is worst for surfaces that nearly face you, and
        falls steeply past 45°. Stripes beat random (“broadband”) texture. The black and grey marks
        are three studies of people, who could use every binocular cue; their percentages say how
        often people had to be right. The model, with this one cue, is in the same range. So the cue
        is worth having, above all on steep surfaces.
      </p>`,
      task: 'Lower is better. Point at the broadband curve at 0° and at 80°: how many times finer is the threshold on the steep surface? Then compare levels of noise.',
      figure: { params: 'study.compare=texture', panels: 'threshold', controls: 'study.compare' },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        The model must be told the tilt, the direction in which the surface recedes: many pairs of
        slant and tilt give the same disparity. Nor does everything in the paper reproduce. It
        reports that tilts of 0° and 45° give better thresholds than 90°. Built as its text
        describes, our model finds the opposite.
      </p>`,
      task: 'The paper’s “28° bandwidth” could also mean a width of 56°. Try that, and see whether the order of the tilts changes.',
      figure: {
        params: 'study.compare=tilt',
        panels: 'threshold',
        controls: 'model.orientationWidth',
      },
    },
  ],
  citation: html`Greenwald, H. S. & Knill, D. C. (2009). Orientation disparity: a cue for 3D
    orientation? <i>Neural Computation</i>. doi:10.1162/neco.2009.08-08-848`,
};
