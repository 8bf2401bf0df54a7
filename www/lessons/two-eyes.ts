import { html } from 'lit';
import type { Lesson } from './lesson.ts';

export const twoEyes: Lesson = {
  question: 'How do two eyes tell a dent from a bump?',
  paper: 'Our own model',
  view: 'eyes',
  opening:
    'Texture gives a surface its shape, but not which way round it is. A second eye does. This lesson joins the four papers’ ideas in a model that is ours: none of their authors built or tested it.',
  sections: [
    {
      heading: 'One eye is not enough',
      text: html`<p>
        A dent squeezes its texture just as a bump does, so one eye gets the same picture from both
        and has to guess. Our model guesses a bump, as people mostly do. But your eyes stand apart,
        and their pictures differ a little. That difference, called disparity, runs one way for a
        dent and the other way for a bump.
      </p>`,
      task: 'This is a dent, and the model finds it. Close one eye. Then change between the dent and the bump: does the model notice?',
      figure: { panels: 'pair combined truth', controls: 'cues.oneEye scene.relief show.pair' },
    },
    {
      heading: 'Two kinds of disparity',
      text: html`<p>
        A point lies at different places in the two eyes, which tells its depth: position
        disparity. And a line leans differently, which tells the surface's slope: orientation
        disparity. Greenwald and Knill asked what cells could learn from the second, on one small
        patch. We put cells like theirs all over the picture.
      </p>`,
      task: 'Point near the dent’s upper rim, then near its lower rim. The most active cells change sides, because one wall slopes like a ceiling and the other like a floor.',
      figure: { panels: 'disparity tuning', controls: 'scene.relief' },
    },
    {
      heading: 'Pulling them apart',
      text: html`<p>
        On a real surface the two always go together. Here we cut the right eye's picture into
        strips and slide each sideways. That ruins the positions, but within a strip every line
        leans as it did. The model's cells follow each strip to find their patch, and then forget
        how far they moved. Position disparity takes the strips for real steps in depth.
      </p>`,
      task: 'Lower the scramble to 0, and raise it to 20. Which cue keeps the shape?',
      figure: {
        params: 'scene.scramble=10',
        panels: 'position orientation truth',
        controls: 'scene.scramble',
      },
    },
    {
      heading: 'Whom to trust',
      text: html`<p>
        Each cue gives a surface and says how reliable it is, and the model weighs them in that
        proportion. Disparity halves each time the distance doubles, while the noise in the
        pictures stays. The squeeze of a texture does not shrink. So as a surface moves away, the
        weight passes to texture.
      </p>`,
      task: 'Find the distance at which texture takes the lead. Then move the eyes further apart, and find it again.',
      figure: {
        panels: 'combined distance',
        controls: 'scene.distanceCm scene.interpupillaryCm',
      },
    },
    {
      heading: 'When they disagree',
      text: html`<p>
        To measure the weights in a person, an experimenter draws a plane whose texture shows one
        slant and whose disparity shows another, and asks which is seen. The model can take the same
        test. Its answer lies between the two, nearer to the more reliable cue. Greenwald and Knill
        quote no human weights, but they do quote how finely people judge slant from disparity:
        those are the marks named “People”.
      </p>`,
      task: 'Bring the plane to 50 cm, then take it to 1000 cm, and watch the purple dot change sides. At 50 cm, is the model’s disparity finer than people’s?',
      figure: {
        panels: 'compromise people',
        controls: 'conflict.disparityGain conflict.distanceCm',
      },
    },
    {
      heading: 'Several objects',
      text: html`<p>
        Texture shapes each object, but cannot say which is nearer. Here our regions, which grew out
        of the two papers on texture boundaries, part the objects. Position disparity then puts each
        at its distance.
      </p>`,
      task: 'Switch position disparity off. The objects keep their shapes: what do they lose?',
      figure: {
        stimulus: 'objects',
        params: 'scene.relief=bump&mask.source=auto&show.surfaces=map',
        panels: 'pair combined truth',
        controls: 'cues.position',
      },
    },
    {
      heading: 'Your own pair',
      text: html`<p>
        Photograph something still and richly textured, such as a crumpled towel, from about a
        metre. Move the camera a hand's width to the right, without turning it, and take another.
        The model corrects a small drop or twist between the two, and says if they do not match.
        Shiny, blank and finely repeating surfaces defeat it.
      </p>`,
      task: 'Press “Your pair…” and choose both files. If the surface is inside out, swap the eyes.',
      figure: {
        params: 'scene.relief=bump',
        panels: 'pair combined',
        controls: 'source pair.swap show.pair',
      },
    },
  ],
  sources: 'Where it comes from',
  citation: html`The model is ours. It follows the closing remarks of Greenwald, H. S. & Knill, D. C.
    (2009). Orientation disparity: a cue for 3D orientation? <i>Neural Computation</i>.
    doi:10.1162/neco.2009.08-08-848`,
};
