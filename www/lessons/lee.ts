import { html } from 'lit';
import type { Lesson } from './lesson.ts';

export const lee: Lesson = {
  question: 'How do you smooth a texture without blurring its edge?',
  paper: 'Lee 1995',
  view: 'boundaries',
  opening:
    'To know a texture you must average over an area. But an average that crosses a border mixes two textures and smears the border. You need the borders to find the averages, and the averages to find the borders.',
  sections: [
    {
      heading: 'A membrane that can tear',
      text: html`<p>
        Lee solves both at once. Think of each filter's response as a bumpy landscape, with a rubber
        sheet pulled over it. The sheet irons out small bumps. Where the step is too high it tears,
        at a fixed cost for each length of tear. There are 24 sheets, for eight orientations at
        three scales, and they all tear in the same places. The tears are the boundaries. They
        start soft and are made sharper in stages; κ is their width.
      </p>`,
      task: 'Play the relaxation. The boundaries start as a vague sketch and sharpen, while the 24 maps grow smooth between them.',
      figure: {
        stimulus: 'mosaic',
        params: 'membranes.preset=fitted',
        panels: 'relaxation surfaces',
        controls: 'tools',
      },
    },
    {
      heading: 'What the model predicts',
      text: html`<p>
        On a curved or receding surface, a texture turns and shrinks gradually. Its energy passes
        from one filter to the next, and a single filter sees that as a step. So the sheets are also
        tied to their neighbours in orientation and scale. A gradual change then costs little, and
        only an abrupt one tears. For the cortex, Lee predicts that responses to a border narrow
        over time, as those within a surface even out.
      </p>`,
      task: 'This is one texture that turns gradually, so every boundary in it is false. Drag the coupling across orientation down to zero, then up.',
      figure: {
        stimulus: 'orientationDrift',
        params: 'membranes.preset=fitted',
        panels: 'image membranes',
        controls: 'membranes.gammaOrientation',
      },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        Nothing forces a tear to close, so the model gives fragments of outline and not regions. One
        stiffness and one cost also have to serve the whole image: coarse textures tear falsely
        while borders between similar ones are missed. Lee names both limits. The closed regions
        beside his contours are our addition, and give each region statistics of its own.
      </p>`,
      task: 'Step through a few mosaics and look for gaps in the contours. Can any one cost of a boundary close them without adding false ones?',
      figure: {
        stimulus: 'mosaic',
        params: 'membranes.preset=fitted',
        panels: 'image membranes regions',
        controls: 'mosaic.seed membranes.alpha',
      },
    },
  ],
  citation: html`Lee, T. S. (1995). A Bayesian framework for understanding texture segmentation in
    the primary visual cortex. <i>Vision Research</i>, 35(18), 2643–2657.`,
};
