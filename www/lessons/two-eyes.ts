import { html } from 'lit';
import { type Lesson, question } from './lesson.ts';

export const twoEyes: Lesson = {
  name: 'two-eyes',
  view: 'eyes',
  opening:
    'Texture gives a surface its shape, and so does the difference between your two eyes. This lesson joins the four papers’ ideas in a model that is ours: none of their authors built or tested it.',
  aims: [
    'what a second eye adds to texture',
    'how two kinds of difference between the eyes can be told apart',
    'how to combine cues that are not equally reliable',
  ],
  sections: [
    {
      heading: 'Close one eye',
      text: [
        'Your eyes stand apart, so their pictures differ a little. That difference is called disparity. The model uses it together with the squeeze of the texture. This surface is a dent, and the model finds it.',
      ],
      question: question({
        id: 'eye',
        ask: 'We close one of the model’s eyes. What does it see?',
        choices: {
          flat: {
            text: 'A flat surface: depth needs two eyes.',
            why: 'Close one of your own, and the world does not go flat. The texture is still squeezed where the surface is steep.',
          },
          bump: {
            text: 'A bump.',
            why: 'A dent squeezes its texture just as a bump does, so one eye gets the same picture from both. The model has to guess, and guesses a bump, as people mostly do.',
          },
          dent: {
            text: 'The same dent, less exactly.',
            why: 'Texture tells how steep each place is, but not which way it slopes. Only disparity said that.',
          },
        },
        right: 'bump',
        tempting: 'flat',
        change: 'cues.oneEye=true',
      }),
      figure: { panels: 'pair combined truth', controls: 'cues.oneEye scene.relief show.pair' },
      task: 'Change between the dent and the bump: does the model notice? Then open its other eye.',
    },
    {
      heading: 'Two kinds of disparity',
      text: [
        'A point lies at different places in the two eyes, which tells its depth: position disparity. And a line leans differently, which tells the surface’s slope: orientation disparity. Greenwald and Knill asked what cells could learn from the second, on one small patch. We put cells like theirs all over the picture.',
      ],
      question: question({
        id: 'walls',
        ask: 'Take a vertical line on the dent’s upper wall, and one on its lower wall. How do their orientation disparities compare?',
        choices: {
          opposite: {
            text: 'They have opposite signs.',
            why: 'One wall slopes like a ceiling and the other like a floor, so the map is blue in one half and red in the other. This is the sign that texture lacks.',
          },
          same: {
            text: 'They are the same, since the walls are equally steep.',
            why: 'They are about equal in size. But on one wall the top of the line is nearer, and on the other the bottom is.',
          },
          none: {
            text: 'Both are zero, since the eyes lie side by side.',
            why: 'The shifts are sideways, but they differ between the line’s near end and its far end. That turns it.',
          },
        },
        right: 'opposite',
        tempting: 'same',
        before: 'pair truth',
      }),
      figure: { panels: 'disparity tuning', controls: 'scene.relief' },
      task: 'Point near the upper rim, then near the lower rim, and watch the most active cells change sides. Then choose the bump.',
    },
    {
      heading: 'Pulling them apart',
      text: [
        'On a real surface the two always go together. Here we cut the right eye’s picture into horizontal strips, and slide each sideways by a random amount. The model builds one surface from each kind of disparity.',
      ],
      question: question({
        id: 'strips',
        ask: 'Which of the two surfaces keeps the dent’s shape?',
        choices: {
          position: {
            text: 'The one from position disparity.',
            why: 'It is usually the more exact. But sliding a strip is just what a step in depth does, so it takes the strips for real steps.',
          },
          neither: {
            text: 'Neither.',
            why: 'The positions are ruined, but sliding a strip turns nothing that is inside it.',
          },
          orientation: {
            text: 'The one from orientation disparity.',
            why: 'Within a strip, every line leans as it did. The model’s cells follow each strip to find their patch, and then forget how far they moved.',
          },
        },
        right: 'orientation',
        tempting: 'neither',
        before: 'pair truth',
      }),
      figure: {
        params: 'scene.scramble=10',
        panels: 'position orientation truth',
        controls: 'scene.scramble',
      },
      task: 'Lower the scramble to 0, and raise it to 20. Watch each surface’s match to the truth.',
    },
    {
      heading: 'Whom to trust',
      text: [
        'Each cue gives a surface and says how reliable it is, and the model weighs them in that proportion. Close by, position disparity has most of the weight. Now we move the surface away, and enlarge it so that it fills as much of the picture.',
      ],
      question: question({
        id: 'distance',
        ask: 'Which cue has the most weight at ten metres?',
        choices: {
          position: {
            text: 'Still position disparity.',
            why: 'From far away both eyes see almost the same picture. Disparity halves each time the distance doubles, while the noise in the pictures stays.',
          },
          texture: {
            text: 'Texture.',
            why: 'Both kinds of disparity shrink with distance, and the squeeze of a texture does not. Texture has become no better: the others have become worse.',
          },
          orientation: {
            text: 'Orientation disparity.',
            why: 'It too comes from the gap between the eyes, so it shrinks with distance just as position disparity does.',
          },
        },
        right: 'texture',
        tempting: 'position',
        before: 'pair combined',
      }),
      figure: { panels: 'combined distance', controls: 'scene.distanceCm scene.interpupillaryCm' },
      task: 'Find the distance at which texture takes the lead. Then move the eyes further apart, and find it again.',
    },
    {
      heading: 'When they disagree',
      text: [
        'To measure the weights in a person, an experimenter draws a plane whose texture shows one slant and whose disparity shows another, and asks which is seen. The model can take the same test. Its answer is the purple dot. At half a metre, it sides with disparity.',
      ],
      question: question({
        id: 'conflict',
        ask: 'We take the plane to three metres, where texture and disparity are about equally reliable. What slant does the model give?',
        choices: {
          between: {
            text: 'One about halfway between the two.',
            why: 'It averages them, and so reports a slant that neither cue shows. For cues that nearly agree, a weighted average errs less than either one alone.',
          },
          winner: {
            text: 'That of whichever cue is slightly more reliable.',
            why: 'That would throw half of the evidence away. In this model a slight lead earns only slightly more weight.',
          },
          flat: {
            text: 'Less than either: the cues cancel.',
            why: 'Both say that the plane is slanted, and the same way. They differ only in how much.',
          },
        },
        right: 'between',
        tempting: 'winner',
        before: 'compromise',
        change: 'conflict.distanceCm=300',
      }),
      figure: {
        params: 'conflict.distanceCm=50',
        panels: 'compromise people',
        controls: 'conflict.disparityGain conflict.distanceCm',
      },
      task: 'Take the plane to 1000 cm, and watch the purple dot. Then bring it to 50 cm: is the model’s disparity finer than people’s?',
      remark:
        'Greenwald and Knill quote no human weights, but they do quote how finely people judge slant from disparity. Those are the marks named “People”.',
    },
    {
      heading: 'Several objects',
      text: [
        'Here are three objects at different distances. The model first parts them by their textures, in a way that grew out of the two papers on texture boundaries. It then finds the depth of each.',
      ],
      question: question({
        id: 'objects',
        ask: 'We switch position disparity off, and keep the other two cues. What do the objects lose?',
        choices: {
          shapes: {
            text: 'Their shapes: each goes flat.',
            why: 'Texture and orientation disparity both give the slope at each place, and slopes add up to a shape.',
          },
          nothing: {
            text: 'Nothing: two cues are left.',
            why: 'Both of those tell only slopes. Slopes can be added up within an object, but not across the gap to the next.',
          },
          distances: {
            text: 'Their distances: none is nearer than another.',
            why: 'Each keeps its shape, but all now lie at one depth. Only position disparity says how far away a thing is.',
          },
        },
        right: 'distances',
        tempting: 'nothing',
        change: 'cues.position=false',
      }),
      figure: {
        stimulus: 'objects',
        params: 'scene.relief=bump&mask.source=auto&show.surfaces=map',
        panels: 'pair combined truth',
        controls: 'cues.position',
      },
      task: 'Switch it on again, and compare the model’s map with the truth.',
    },
    {
      heading: 'Your own pair',
      text: [
        'Photograph something still and richly textured, such as a crumpled towel, from about a metre. Move the camera a hand’s width to the right, without turning it, and take another. The model corrects a small drop or twist between the two, and says if they do not match. Shiny, blank and finely repeating surfaces defeat it.',
      ],
      figure: {
        params: 'scene.relief=bump',
        panels: 'pair combined',
        controls: 'source pair.swap show.pair',
      },
      task: 'Press “Your pair…” and choose both files. If the surface is inside out, swap the eyes.',
    },
  ],
  discussion: [
    {
      ask: 'A hollow mask can look like a face that bulges, even with both eyes open. What would this model need to do the same?',
      lead: 'A strong expectation about faces, weighed like one more cue. It wins when disparity is weak, as it is from far away.',
    },
    {
      ask: 'When should a visual system stop averaging two cues, and drop one?',
      lead: 'When they differ by more than their noise explains. With the strips slid, the model still trusts position disparity, and is wrong.',
    },
    {
      ask: 'This model is ours, and was never tested against people. Which of its results would you test first?',
      lead: 'The weights: measure them with planes whose cues disagree, at several distances, and compare.',
    },
  ],
  sources: 'Where it comes from',
  citation: html`The model is ours. It follows the closing remarks of Greenwald, H. S. & Knill, D. C.
    (2009). Orientation disparity: a cue for 3D orientation? <i>Neural Computation</i>.
    doi:10.1162/neco.2009.08-08-848`,
};
