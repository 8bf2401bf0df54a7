import { html } from 'lit';
import type { Lesson } from './lesson.ts';

export const gomezNeumann: Lesson = {
  question: 'How can a flat pattern look solid?',
  paper: 'Gomez & Neumann 2016',
  view: 'depth',
  opening:
    'Print dots on a balloon and photograph it in flat light. There is no shading, no motion and only one view, yet nobody mistakes it for a disc. The shape is written in the dots.',
  sections: [
    {
      heading: 'The cue: texture is squeezed',
      text: html`<p>
        Where a surface turns away from you, round dots become thin ellipses. How thin they are
        gives the <i>slant</i>, and the direction of the squeeze gives the <i>tilt</i>. Cells in the
        visual cortex each prefer one orientation, so they can read this off. On a patch that faces
        you they all respond much alike. On a slanted one, those that run along the ellipses
        respond a little more than the rest.
      </p>`,
      task: 'Point at the middle of the ball, or tap it: the bars are nearly level. Just inside the rim they form a low hump. Follow the rim round, and the hump slides along, leaving at one end and returning at the other.',
      figure: {
        stimulus: 'hemisphere',
        params: 'model.readout=cascade',
        panels: 'image orientations',
        controls: 'scene.texture',
      },
    },
    {
      heading: 'From squeeze to shape',
      text: html`<p>
        The model is a <i>cascade</i> of four stages, which stand for the areas V1, V2, V4 and IT.
        The first measures texture energy at each orientation and scale. The second keeps the energy
        that lines up with its neighbours. The third draws a sketch. The fourth adds up the
        <i>changes</i> in energy across the object, and calls the total depth.
      </p>
      <p>
        We do not have the paper's settings, and built as it is described, our cascade misses the
        hills on a body. So we added a <i>slant gate</i>: the change in energy says only which way
        the surface recedes, and the slant says how fast. The gate also flattens a texture that
        varies no more than by chance.
      </p>`,
      task: 'Count the hills on the surface. Switch the slant gate off, and one peak is left, where there is no hill. Switch it on again and tick “Flat control”, which keeps the outline but lays the texture flat: the relief goes, so it came from the texture.',
      figure: {
        stimulus: 'wavy',
        params: 'model.readout=cascade',
        panels: 'image depth mesh',
        controls: 'model.slantGate scene.flat scene.texture',
      },
    },
    {
      heading: 'Feedback turns a crater into a hill',
      text: html`<p>
        Energy is highest where the surface is steepest, so a ball on a wall is ringed by a ridge of
        it. The fourth stage takes more energy to mean farther away, and at first it digs a crater.
        But its widest fields prefer convex shapes. Their guess is fed back and strengthens the
        second stage wherever the surface seems far, until the wall outdoes the ridge. The slopes
        then all point the right way. We set the feedback's strength to get this result, so it shows
        that the mechanism can work, not that it must.
      </p>`,
      task: 'Step from “No feedback” to the first cycle. Then choose the doubly curved body, and step on to cycle 3: the dimples in its hills fill in, and the hills come apart.',
      figure: { stimulus: 'hemisphere', panels: 'cycles', controls: 'scene.shape' },
    },
    {
      heading: 'A sketch of the edges',
      text: html`<p>
        This body is a thick roll whose head lies over its tail. Both have the same texture and the
        same brightness, but the texture is squeezed hard just where the head turns out of sight.
        The third stage draws that line. It meets the outline, which the model is given, in a T: the
        sign that one surface passes behind another.
      </p>`,
      task: 'Find where the line meets the outline, on the right. Tick “Flat control”: the outline stays, with only specks inside it. Untick it and choose cells, whose own walls hide most of the line.',
      figure: {
        stimulus: 'folded',
        params: 'model.readout=cascade&scene.texture=noise',
        panels: 'image sketch',
        controls: 'scene.flat scene.texture',
      },
    },
    {
      heading: 'A slope that disappears',
      text: html`<p>
        Seen through a wide lens, a floor's texture shrinks towards the horizon. Through a narrow
        one, the same floor is squeezed by the same amount everywhere, so nothing changes across
        the picture. People then see it as a wall that almost faces them, and the model too loses
        the incline. In the model's surface higher means nearer, so a wall is drawn level.
      </p>`,
      task: 'Drag the field of view from 50° down to 5°, and watch the ramp level out. The true slant stays at 50° throughout.',
      figure: {
        stimulus: 'plane',
        params: 'model.readout=cascade&scene.texture=cells&mesh.turn=-115&mesh.lean=66',
        panels: 'image mesh',
        controls: 'scene.fieldOfView',
      },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        A valley squeezes a texture exactly as a ridge does. From near by, its floor is farther off
        and so has the finer texture, and the model gets it right. From far away that cue is gone,
        and the model assumes a ridge, as people tend to.
      </p>`,
      task: 'Drag the field of view down to 0°, and watch the recovered profile turn over while the true one stays a valley.',
      figure: {
        stimulus: 'concaveSheet',
        params: 'model.readout=cascade&scene.texture=noise',
        panels: 'image depth section',
        controls: 'scene.fieldOfView',
      },
    },
  ],
  citation: html`Gomez, O. & Neumann, H. (2016). Biologically inspired model for inference of 3D
    shape from texture. <i>PLoS ONE</i>, 11(9), e0160868. doi:10.1371/journal.pone.0160868`,
};
