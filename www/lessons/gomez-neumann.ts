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
        visual cortex each prefer one orientation, so they can read this off: on a patch that faces
        you they all respond much alike, give or take the luck of the dots, and on a slanted one, those that run along the ellipses win.
      </p>`,
      task: 'Point at the middle of the ball, then near its rim, and watch the histogram grow a peak. Follow the rim round: the peak turns with you.',
      figure: { stimulus: 'hemisphere', panels: 'image orientations', controls: 'scene.texture' },
    },
    {
      heading: 'What the model predicts',
      text: html`<p>
        The model passes the image through four stages that stand for the areas V1, V2, V4 and IT.
        The first measures texture energy at each orientation and scale. The second keeps the energy
        that lines up with its neighbours. The third draws a sketch. The fourth adds up the
        <i>changes</i> in energy across the object, and calls the total depth. So it predicts that
        depth comes from how a texture changes, and not from the outline.
      </p>
      <p>
        The paper's own output is the <i>cascade</i> read-out. Its settings are lost, so we fitted
        them. The <i>refined</i> read-out is ours: it solves for the surface that best explains the
        first stage's responses, and shows how much those responses hold.
      </p>`,
      task: 'Tick “Flat control”, which keeps the outline but lays the texture flat. Does the picture still look solid to you? The cascade’s hill sinks to a low dome made of chance changes; the refined read-out goes flat.',
      figure: {
        stimulus: 'wavy',
        params: 'model.readout=cascade',
        panels: 'image depth mesh',
        controls: 'model.readout scene.shape scene.flat',
      },
    },
    {
      heading: 'A slope that disappears',
      text: html`<p>
        Seen through a wide lens, a floor's texture shrinks towards the horizon. Through a narrow
        one, the same floor is squeezed by the same amount everywhere, so nothing changes across
        the picture. People then see it as nearly upright. The model too loses the incline, and is left with
        the low dome that it gives any flat texture.
      </p>`,
      task: 'Drag the field of view from 50° down to 5°. The true slant stays at 50° throughout.',
      figure: {
        stimulus: 'plane',
        params: 'model.readout=cascade&scene.texture=cells&mesh.turn=-75&mesh.lean=72',
        panels: 'image mesh',
        controls: 'scene.fieldOfView',
      },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        A dent squeezes a texture exactly as a bump does, so no model can tell them apart from
        squeeze alone. This one, like you, assumes a bump. The cascade also smooths over fine
        shape: it finds one summit, and misses steps that you can plainly see.
      </p>`,
      task: 'Look for the terraces in the cascade’s profile, then switch to the refined read-out. Click the summit on the depth map to see the dent that fits the picture just as well.',
      figure: {
        stimulus: 'terraces',
        params: 'model.readout=cascade&show.tool=flip',
        panels: 'image depth mesh section',
        controls: 'model.readout tools',
      },
    },
  ],
  citation: html`Gomez, O. & Neumann, H. (2016). Biologically inspired model for inference of 3D
    shape from texture. <i>PLoS ONE</i>, 11(9), e0160868. doi:10.1371/journal.pone.0160868`,
};
