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
        about 20°. On a surface that faces you it does not differ at all. On this
        surface, which leans back like a floor, a horizontal line never does, however steep the slant, so the cue depends on which way the texture runs.
      </p>`,
      task: 'Lower the slant to 0°, raise it again, and compare the two eyes’ images. Then spin the stripes until they are horizontal.',
      figure: {
        stimulus: 'grating',
        panels: 'surface eyes',
        controls: 'surface.slant surface.spin',
      },
    },
    {
      heading: 'How fine a slant?',
      text: html`<p>
        People can just tell two lines apart when they differ by half a degree to one degree. If
        the brain measured each eye's line and subtracted, that would limit the cue. Near a slant
        of 0°, it takes about 8° of slant to make one degree of disparity. At 70° it takes only 1°.
        For a vertical line, the limit is about as fine as people's own thresholds for slant (the
        uncoloured marks), or finer.
      </p>`,
      task: 'Spin the line to 45°. Are the curves still below the marks? Spin it back to 90°, and move twice as far away.',
      figure: { panels: 'acuity', controls: 'surface.spin surface.distanceCm' },
    },
    {
      heading: 'Cells that compare the eyes',
      text: html`<p>
        No experiment can show this cue alone, because turning a line also shifts its ends, and the
        shift is a cue of its own. So Greenwald and Knill asked a different question: would it be
        worth using? They simulated 916 cells, each of which prefers one orientation in the left eye
        and another in the right.
      </p>`,
      task: 'Cells on the map’s diagonal like the same orientation in both eyes. Raise the slant from 0° to 80° and watch the activity leave it. Pick a bright cell to see the slant that it prefers.',
      figure: {
        stimulus: 'grating',
        params: 'surface.slant=0',
        panels: 'population slantTuning',
        controls: 'surface.slant surface.texture',
      },
    },
    {
      heading: 'What the cells know',
      text: html`<p>
          How small a change of slant could be read from the cells' noisy responses? The paper
          trains a read-out on examples. On random (“broadband”) texture it reports no better than
          chance up to a slant of about 40°, and fine thresholds on steep surfaces. The blue curve
          repeats that training, with a red dot where it learns next to nothing. The orange curve
          is ours: the best that any linear read-out could do, worked out exactly.
        </p>
        <p>
          The uncoloured marks are three studies of people, who could use every binocular cue;
          their percentages say how often people had to be right. By a slant of 60°, both read-outs
          beat them. At lower slants only ours stays near them: the cells hold the
          information, but the paper's training often stops before it finds it.
        </p>`,
      task: 'Lower is better, and training takes some seconds. Find the slant at which the two curves meet. Then take the next seed: which curve changes, and where?',
      figure: {
        params: 'study.compare=methods',
        panels: 'threshold',
        controls: 'surface.seed study.texture',
      },
    },
    {
      heading: 'Stripes help',
      text: html`<p>
        The fewer orientations a texture holds, the clearer their turn, as long as they run near
        the vertical. So a grating beats noise with a band of orientations, which beats broadband
        noise. These curves, and those below, come from our exact read-out.
      </p>`,
      task: 'Point at the broadband curve at 0° and at 80°: how many times finer is the threshold on the steep surface? Then compare levels of noise, and see which slants it harms most.',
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
      task: 'The paper’s “28° bandwidth” could also mean a width of 56°. Try that. At which slant does a tilt of 90° lose its lead?',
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
