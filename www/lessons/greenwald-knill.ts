import { html } from 'lit';
import { type Lesson, question } from './lesson.ts';

export const greenwaldKnill: Lesson = {
  name: 'greenwald-knill',
  view: 'stereo',
  opening:
    'Hold a pencil upright in front of your nose and tip its top far away from you. Wink each eye in turn: the pencil leans one way, then the other. That difference is called orientation disparity.',
  aims: [
    'how the lean of a line in each eye depends on a surface’s slant',
    'how cells that compare the two eyes could measure it',
    'how to ask whether a cue is worth using, and for which surfaces',
  ],
  sections: [
    {
      heading: 'The geometry',
      text: [
        'This surface is half a metre away, and leans back like a floor, at a slant of 70°. Its stripes run straight away from you. The two eyes see them at angles that differ by about 20°.',
      ],
      question: question({
        id: 'spin',
        ask: 'We spin the stripes on the surface until they run from left to right. How much do the two eyes’ angles differ then?',
        choices: {
          same: {
            text: 'About as much: the slant has not changed.',
            why: 'A line leans differently in the two eyes only if one of its ends is nearer than the other. Both ends of these are equally far.',
          },
          more: {
            text: 'More than before.',
            why: 'The eyes lie side by side, so they see each point shifted sideways. Shifting the points of a horizontal line sideways does not turn it.',
          },
          none: {
            text: 'Not at all.',
            why: 'A horizontal line stays horizontal in both eyes, however steep this surface is. So the cue depends on which way the texture runs.',
          },
        },
        right: 'none',
        tempting: 'same',
        before: 'eyes',
        change: 'surface.spin=0',
      }),
      figure: {
        stimulus: 'grating',
        panels: 'surface eyes',
        controls: 'surface.slant surface.spin',
      },
      task: 'Spin the stripes back to 90°. Then lower the slant to 0°, and compare the two eyes’ images.',
    },
    {
      heading: 'How fine a slant?',
      text: [
        'People can just tell two lines apart when they differ by half a degree to one degree. If the brain measured each eye’s line and subtracted, that acuity would limit how small a change of slant it could notice.',
      ],
      question: question({
        id: 'steep',
        ask: 'On which surface would a small change of slant be easiest to notice in this way?',
        choices: {
          facing: {
            text: 'One that faces you.',
            why: 'Its texture is the clearest. But there the disparity changes slowly: it takes about 8° of slant to make one degree of it.',
          },
          steep: {
            text: 'A steep one.',
            why: 'The curves fall to the right. At a slant of 70°, one more degree of slant makes a whole degree of disparity. The limit is about as fine as people’s own (the uncoloured marks), or finer.',
          },
          same: {
            text: 'It is the same at every slant.',
            why: 'That would be so if disparity grew in step with slant. It grows ever faster as the surface turns edge on.',
          },
        },
        right: 'steep',
        tempting: 'facing',
        before: 'eyes',
      }),
      figure: { panels: 'acuity', controls: 'surface.spin surface.distanceCm' },
      task: 'Spin the line to 45°. Are the curves still below the marks? Spin it back to 90°, and move twice as far away.',
    },
    {
      heading: 'Cells that compare the eyes',
      text: [
        'No experiment can show this cue alone, because turning a line also shifts its ends, and the shift is a cue of its own. So Greenwald and Knill asked a different question: would it be worth using? They simulated 916 cells, each of which prefers one orientation in the left eye and one in the right. This surface faces you.',
      ],
      question: question({
        id: 'cells',
        ask: 'We slant the surface to 75°. Which cells respond most?',
        choices: {
          unlike: {
            text: 'Cells that prefer a different orientation in each eye.',
            why: 'On the map’s diagonal the two preferences are equal, and the bright patch lies off it. Which cells are active tells the slant.',
          },
          alike: {
            text: 'Cells that prefer vertical in both eyes, as the stripes are.',
            why: 'The stripes are vertical on the surface, but no longer in either eye. They lean one way in the left and the other way in the right.',
          },
          silent: {
            text: 'None: the eyes disagree, so all fall silent.',
            why: 'A cell does not need the two images to be equal. It needs each to suit its own preference for that eye.',
          },
        },
        right: 'unlike',
        tempting: 'alike',
        before: 'eyes',
        change: 'surface.slant=75',
      }),
      figure: {
        stimulus: 'grating',
        params: 'surface.slant=0',
        panels: 'population slantTuning',
        controls: 'surface.slant surface.texture',
      },
      task: 'Lower the slant to 0°, and watch the activity return to the diagonal. Pick a bright cell to see the slant that it prefers.',
    },
    {
      heading: 'The circuit',
      text: [
        'Here are the cells as a circuit, looking at a random texture on a steep floor. We have added a read-out, which weighs how well each slant would explain their responses. To learn what some cells do, we can silence them: a lesion.',
      ],
      question: question({
        id: 'lesion',
        ask: 'We silence the cells that the right eye feeds. What does the model then know of the slant?',
        choices: {
          half: {
            text: 'The same slant, about half as exactly.',
            why: 'The two eyes are not two tries at one measurement. The cue is the difference between them, and one eye has none of it.',
          },
          wrong: {
            text: 'It is as sure as before, but of a wrong slant.',
            why: 'Our read-out is fitted again to the cells that are left, so it knows how little it has to go on, and its answer widens.',
          },
          nothing: {
            text: 'Almost nothing: not even floor or ceiling.',
            why: 'Nearly every slant now explains the responses about as well. One eye sees the texture squeezed, but a floor and a ceiling squeeze it alike, and one small random patch says little.',
          },
        },
        right: 'nothing',
        tempting: 'half',
        change: 'lesion.right=true',
      }),
      figure: { stimulus: 'broadband', panels: 'circuit', controls: 'tools surface.texture' },
      task: 'Keep the lesion, and choose the grating. One eye is now enough, but only because the read-out is told which way the stripes truly run.',
    },
    {
      heading: 'What the cells know',
      text: [
        'Cells are noisy. The smallest change of slant that can be told from their responses is the slant threshold. The paper finds it by training a read-out on examples, with a random texture like this one. We also work out the best that any weighted sum of the responses could do.',
      ],
      question: question({
        id: 'training',
        ask: 'Where does the trained read-out come close to that best one?',
        choices: {
          all: {
            text: 'At every slant: it has thousands of examples.',
            why: 'At low slants the signal is so faint that training often stops before it finds it. The cells hold information that this read-out misses.',
          },
          steep: {
            text: 'Only on steep surfaces.',
            why: 'The two curves meet on the right, where the signal is strong. The paper reports no better than chance up to about 40°, but that is a limit of its training, and not of the cells.',
          },
          low: {
            text: 'Only on surfaces that nearly face you.',
            why: 'There a change of slant changes the responses least, so there is least for training to learn from.',
          },
        },
        right: 'steep',
        tempting: 'all',
        before: 'eyes',
      }),
      figure: {
        params: 'study.compare=methods&surface.texture=broadband',
        panels: 'threshold',
        controls: 'surface.seed study.texture',
      },
      task: 'Lower is better, and training takes some seconds. A red dot marks where it learns next to nothing. Take the next seed: which curve changes, and where?',
      remark:
        'The uncoloured marks are three studies of people, who could use every cue from two eyes. Their percentages say how often people had to be right. By a slant of 60°, both read-outs beat them.',
    },
    {
      heading: 'Which texture is best?',
      text: [
        'A grating holds one orientation. Bandpass noise, shown here, holds a range of them, near the vertical. Broadband noise holds them all. From here on we use the best read-out, and not the trained one.',
      ],
      question: question({
        id: 'texture',
        ask: 'With which texture can the cells tell slants apart most finely?',
        choices: {
          broadband: {
            text: 'Broadband noise, which drives the most cells.',
            why: 'It drives cells of every preference at any slant, so a turn changes the pattern little. And its lines near the horizontal carry no disparity.',
          },
          bandpass: {
            text: 'Bandpass noise, the middle way.',
            why: 'It beats broadband noise, for the same reason that the grating beats it: fewer orientations.',
          },
          grating: {
            text: 'The grating.',
            why: 'Its curve is the lowest. The fewer orientations a texture holds, the clearer their turn, as long as they run near the vertical.',
          },
        },
        right: 'grating',
        tempting: 'broadband',
        before: 'eyes',
      }),
      figure: {
        params: 'study.compare=texture&surface.texture=bandpass',
        panels: 'threshold',
        controls: 'study.compare',
      },
      task: 'Point at the broadband curve at 0° and at 80°: how many times finer is the threshold on the steep surface? Then compare levels of noise, and see which slants it harms most.',
    },
    {
      heading: 'Floors and walls',
      text: [
        'A surface can recede upwards like a floor, which is a tilt of 90°, or sideways like a wall, which is 0°. The paper reports finer thresholds at tilts of 0° and 45° than at 90°. We built our model as its text describes.',
      ],
      question: question({
        id: 'tilt',
        ask: 'At which tilt is our model’s threshold finest?',
        choices: {
          floor: {
            text: 'At 90°, like a floor.',
            why: 'That is the opposite of the paper’s result, which we could not reproduce. A floor turns vertical lines, whose disparity is the largest. A wall turns only oblique ones.',
          },
          wall: {
            text: 'At 0° or 45°, as in the paper.',
            why: 'That is the reasonable bet. But a paper’s text does not always fix every detail of its model, and this result does not survive our reading of it.',
          },
          same: {
            text: 'All three are the same.',
            why: 'The eyes lie side by side, so the geometry is not the same in every direction.',
          },
        },
        right: 'floor',
        tempting: 'wall',
        before: 'eyes',
      }),
      figure: {
        params: 'study.compare=tilt&surface.texture=broadband',
        panels: 'threshold',
        controls: 'model.orientationWidth',
      },
      task: 'The paper gives the cells a bandwidth of 28°, which could also mean 28° to each side. Try 56°. At which slant does a tilt of 90° lose its lead?',
      remark:
        'The model must also be told the tilt: many pairs of slant and tilt give the same disparity.',
    },
  ],
  discussion: [
    {
      ask: 'The cells hold enough information to beat people on steep surfaces. Does that show that the brain uses it?',
      lead: 'No: it shows that the cue is worth using. Ask what a recording, or a display that sets the cues against each other, would add.',
    },
    {
      ask: 'A trained read-out found nothing at low slants. When does “we could not decode it” mean “it is not there”?',
      lead: 'Only if the decoder is known to be the best. The same caution applies to decoding from brain scans.',
    },
    {
      ask: 'Our model and the paper disagree about tilt. What would you do next?',
      lead: 'List what the text leaves open, vary each, and ask the authors for their code. Either side may hold the error.',
    },
  ],
  citation: html`Greenwald, H. S. & Knill, D. C. (2009). Orientation disparity: a cue for 3D
    orientation? <i>Neural Computation</i>. doi:10.1162/neco.2009.08-08-848`,
};
