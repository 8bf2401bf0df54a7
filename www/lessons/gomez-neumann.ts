import { html } from 'lit';
import { type Lesson, question } from './lesson.ts';

export const gomezNeumann: Lesson = {
  name: 'gomez-neumann',
  view: 'depth',
  opening:
    'Print dots on a balloon and photograph it in flat light. There is no shading, no motion and only one view, yet nobody mistakes it for a disc. The shape is written in the dots.',
  aims: [
    'how cells that prefer one orientation can read a surface’s slant',
    'how four stages of the cortex could turn that into a shape, and what feedback adds',
    'when texture misleads both the model and you',
  ],
  sections: [
    {
      heading: 'The cue: texture is squeezed',
      text: [
        'Where a surface turns away from you, round dots become thin ellipses. How thin they are gives the slant, and the direction of the squeeze gives the tilt. Cells in the visual cortex each prefer stripes of one orientation. On a patch that faces you, they all respond much alike.',
      ],
      question: question({
        id: 'squeeze',
        ask: 'This floor is covered in round dots. Which cells respond to it most?',
        choices: {
          vertical: {
            text: 'Those that prefer vertical stripes.',
            why: 'The squeeze is vertical, but it leaves each dot wide and flat. Its long edges run across the squeeze, and edges are what these cells answer.',
          },
          horizontal: {
            text: 'Those that prefer horizontal stripes.',
            why: 'The bars are highest near 0°, which is horizontal and wraps round to the far end of the plot. The flattened dots have more edge along their length than across it.',
          },
          alike: {
            text: 'All alike, since dots have no orientation.',
            why: 'On the floor they have none. But the cells see only the picture, where each dot is an ellipse.',
          },
        },
        right: 'horizontal',
        tempting: 'vertical',
        before: 'image',
      }),
      figure: {
        stimulus: 'plane',
        params: 'model.readout=cascade&scene.slant=60',
        panels: 'image orientations',
        controls: 'scene.shape scene.texture',
      },
      task: 'Choose the hemisphere. Point at its middle, or tap it: the bars are nearly level. Just inside the rim they form a low hump. Follow the rim round, and the hump slides along.',
    },
    {
      heading: 'The circuit',
      text: [
        'The model is a cascade of four stages, which stand for the areas V1, V2, V4 and IT. Filters measure each orientation. Grouping keeps what lines up with its neighbours. The sketch draws outlines. Integration adds up the changes across the object, and calls the total depth. To learn what a stage does, we can silence it: a lesion.',
      ],
      question: question({
        id: 'lesion',
        ask: 'We silence the sketch. What happens to the shape that the model sees?',
        choices: {
          flat: {
            text: 'It goes flat: the chain is broken.',
            why: 'Follow the arrows. The stages are not one chain: grouping feeds integration directly, and the sketch is a side branch.',
          },
          distorted: {
            text: 'It is distorted, since the sketch no longer feeds back.',
            why: 'The sketch does feed back to grouping, but too weakly to change the shape. That an arrow exists does not show that it matters.',
          },
          same: {
            text: 'Next to nothing.',
            why: 'The outlines go, and the shape stays. Drawing a thing’s edges and seeing its bulk are separate jobs here, so a lesion can take one and spare the other.',
          },
        },
        right: 'same',
        tempting: 'flat',
        change: 'lesion.sketch=true',
      }),
      figure: {
        stimulus: 'wavy',
        params: 'model.readout=cascade',
        panels: 'circuit',
        controls: 'tools',
      },
      task: 'Press Restore. Then pick other stages, and find one that the shape cannot do without. Open the filters, and silence one orientation: which slopes suffer?',
    },
    {
      heading: 'Texture, or outline?',
      text: [
        'The model has found the hills on this body. But it is also given the body’s outline, and an outline alone can suggest a shape. To find out which it used, we keep the outline and lay the texture flat inside it.',
      ],
      question: question({
        id: 'flat',
        ask: 'With the same outline and a flat texture, what surface does the model give?',
        choices: {
          hills: {
            text: 'The same hills.',
            why: 'That would mean that the hills came from the outline. A flat texture is squeezed nowhere, so nothing in it marks a hill.',
          },
          dome: {
            text: 'One smooth dome that fills the outline.',
            why: 'People do tend to inflate an outline. But this model builds depth only from changes in the texture, and there are none beyond chance.',
          },
          flat: {
            text: 'A flat one.',
            why: 'The relief has gone, so it came from the texture. A test like this, which removes only the supposed cause, is called a control.',
          },
        },
        right: 'flat',
        tempting: 'dome',
        change: 'scene.flat=true',
      }),
      figure: {
        stimulus: 'wavy',
        params: 'model.readout=cascade',
        panels: 'image depth mesh',
        controls: 'model.slantGate scene.flat scene.texture',
      },
      task: 'Untick “Flat control” and count the hills. Then switch the slant gate off: one peak is left, where there is no hill.',
      remark:
        'The slant gate is our addition. We do not have the paper’s settings, and built as it is described, our cascade misses the hills on a body. With the gate, the change in the texture says only which way the surface recedes, and the slant says how fast. The gate also flattens a texture that varies no more than by chance.',
    },
    {
      heading: 'What feedback is for',
      text: [
        'A squeezed texture packs more edges into each patch, and so drives the cells harder. The last stage takes more activity to mean farther away. It then sends its guess back to the second stage, and the cycle repeats. Below is the finished result for a ball on a wall, whose texture is squeezed most at the rim.',
      ],
      question: question({
        id: 'feedback',
        ask: 'What does the model make of the ball before any feedback?',
        choices: {
          hill: {
            text: 'The same hill, only rougher.',
            why: 'Feedback does more here than polish. Activity is highest at the rim, so the rim counts as far, and the wall around it as near.',
          },
          crater: {
            text: 'A crater.',
            why: 'The busy rim counts as farther than the wall, so the ball sinks into it. The last stage prefers bulges, and its feedback strengthens whatever seems far until the wall outdoes the rim. The slopes then all run the right way.',
          },
          nothing: {
            text: 'Nothing: a flat wall.',
            why: 'The first pass already measures how steep each place is. What it lacks is which way each slope runs.',
          },
        },
        right: 'crater',
        tempting: 'hill',
        before: 'image depth',
      }),
      figure: {
        stimulus: 'hemisphere',
        params: 'model.readout=cascade',
        panels: 'cycles',
        controls: 'scene.shape',
      },
      task: 'Step from “No feedback” to the first cycle. Then choose the doubly curved body, and step on to cycle 3: the dimples in its hills fill in, and the hills come apart.',
      remark:
        'We set the feedback’s strength to get this result, so it shows that the mechanism can work, not that it must.',
    },
    {
      heading: 'A sketch of the edges',
      text: [
        'This body is a thick roll whose head lies over its tail. Both have the same texture and the same brightness. The model’s third stage draws a sketch, as you might with a pencil. It is given the outline.',
      ],
      question: question({
        id: 'sketch',
        ask: 'What does the sketch show inside the outline?',
        choices: {
          line: {
            text: 'A line where the head passes over the tail.',
            why: 'The texture is squeezed hard just where the head turns out of sight, and the third stage draws that. The line meets the outline in a T: the sign that one surface passes behind another.',
          },
          nothing: {
            text: 'Nothing, since head and tail look alike.',
            why: 'They are alike in brightness, so an ordinary edge detector would find no line. But they differ in how their texture is squeezed where they meet.',
          },
          everything: {
            text: 'The edge of every blot of the texture.',
            why: 'The first stage does answer every blot. The second keeps what lines up with its neighbours, and scattered blots do not.',
          },
        },
        right: 'line',
        tempting: 'nothing',
        before: 'image',
      }),
      figure: {
        stimulus: 'folded',
        params: 'model.readout=cascade&scene.texture=noise',
        panels: 'image sketch',
        controls: 'scene.flat scene.texture',
      },
      task: 'Find the T, on the right. Tick “Flat control”: the outline stays, with only specks inside it. Untick it and choose cells, whose own walls hide most of the line.',
    },
    {
      heading: 'The same floor, from far away',
      text: [
        'This floor is seen from near by, through a wide lens, and the model finds a ramp. Now we step far back and zoom in, so that the picture spans 5° and not 50°. The floor’s slant does not change. In the model’s surface higher means nearer, so a wall that faces you is drawn level.',
      ],
      question: question({
        id: 'lens',
        ask: 'What happens to the model’s ramp?',
        choices: {
          same: {
            text: 'It stays, since the slant is the same.',
            why: 'The texture is squeezed as much as before. But the model adds up changes in the texture, and from far away its near and far ends look alike.',
          },
          level: {
            text: 'It levels out.',
            why: 'The texture no longer shrinks towards the top, so nothing changes across the picture. People too see such a floor as a wall that almost faces them.',
          },
          steeper: {
            text: 'It gets steeper.',
            why: 'Zooming in does not add perspective. Stepping back removes it: both ends of the floor are now almost equally far.',
          },
        },
        right: 'level',
        tempting: 'same',
        change: 'scene.fieldOfView=5',
      }),
      figure: {
        stimulus: 'plane',
        params: 'model.readout=cascade&scene.texture=cells&mesh.turn=-115&mesh.lean=66',
        panels: 'image mesh',
        controls: 'scene.fieldOfView',
      },
      task: 'Drag the field of view back up towards 50°. At what angle does the ramp return?',
    },
    {
      heading: 'A valley',
      text: [
        'This sheet is bent into a valley, and from near by the model gets it right: compare the two lines of the section. Now we look from so far away that there is no perspective at all.',
      ],
      question: question({
        id: 'valley',
        ask: 'What does the model make of the valley then?',
        choices: {
          valley: {
            text: 'Still a valley.',
            why: 'Its walls are squeezed as before, but a ridge’s would be squeezed in just the same way. Only perspective, which made the texture finer at the bottom, told them apart.',
          },
          flat: {
            text: 'A flat sheet, like the floor.',
            why: 'The floor was squeezed equally everywhere. Here the squeeze still changes from the walls to the middle, so there is still a shape.',
          },
          ridge: {
            text: 'A ridge.',
            why: 'The recovered line has turned over, while the true one is still a valley. With no cue to choose by, the model assumes a bulge, as people tend to.',
          },
        },
        right: 'ridge',
        tempting: 'flat',
        change: 'scene.fieldOfView=0',
      }),
      figure: {
        stimulus: 'concaveSheet',
        params: 'model.readout=cascade&scene.texture=noise',
        panels: 'image depth section',
        controls: 'scene.fieldOfView',
      },
      task: 'Look at the picture yourself: valley or ridge? Then raise the field of view until the model changes its mind.',
    },
  ],
  discussion: [
    {
      ask: 'What must the model assume about a texture, and which real surfaces break that?',
      lead: 'That it is the same all over, with no direction of its own. Brick, wood grain and cloth break it: try them in the full lab.',
    },
    {
      ask: 'The model and people both take a distant valley for a ridge. Is a shared error better evidence than a shared success?',
      lead: 'Many mechanisms get the right answer, and few make the same mistake. But here the preference for bulges was built in.',
    },
    {
      ask: 'We added the slant gate and tuned the feedback. What can the results still tell us about the brain?',
      lead: 'That such a circuit is enough, not that the cortex uses it. Ask which recording or lesion would test it.',
    },
  ],
  citation: html`Gomez, O. & Neumann, H. (2016). Biologically inspired model for inference of 3D
    shape from texture. <i>PLoS ONE</i>, 11(9), e0160868. doi:10.1371/journal.pone.0160868`,
};
