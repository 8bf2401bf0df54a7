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
      heading: 'Evidence and expectation',
      text: html`<p>
          Lee treats this as inference. A filter's response varies by chance across a surface, so
          many arrangements of surfaces could have caused it. Bayes' rule ranks these guesses by the
          product of two probabilities. The <b>likelihood</b> asks how well a guess explains the
          measurements. The <b>prior</b> asks how plausible it was beforehand: surfaces are mostly
          smooth, and borders are few.
        </p>
        <p>
          Minus the logarithm of that product is a sum of costs, called the energy, and the most
          probable guess is the cheapest. It behaves like a rubber membrane. The likelihood pulls it
          towards each measurement. The prior gives it a stiffness, λ, and lets it tear at a price,
          α. Either alone is useless: the likelihood would copy the noise, and the prior would
          ignore the data.
        </p>`,
      task: 'The dots come from two level surfaces. Lower the cost of a boundary until the membrane tears at the noise, then raise it until the true step is smeared. What happens to the inferred guess’s misfit each time, and why is the least misfit not the best answer?',
      figure: { panels: 'inference costs', controls: 'row.alpha row.lambda row.noise' },
    },
    {
      heading: 'Twenty-four membranes that tear together',
      text: html`<p>
        For an image there are 24 membranes, for filters of eight orientations at three scales, and
        they all tear in the same places. The tears are the boundaries. There are far too many ways
        to tear to try them all, so the model begins with soft, partial tears and sharpens them in
        ten stages, as a number κ falls. For the cortex, Lee predicts that responses to a border
        narrow over time, while those within a surface even out.
      </p>`,
      task: 'Play the relaxation. The 24 maps lose their speckle at the first step. Then the boundaries sharpen from a vague sketch, and the maps gain crisp edges along them.',
      figure: {
        stimulus: 'mosaic',
        params: 'mosaic.textures=patterns&membranes.preset=fitted',
        panels: 'relaxation surfaces',
        controls: 'tools',
      },
    },
    {
      heading: 'The parts, one at a time',
      text: html`<p>
        The paper works out what each half of the model does alone. Beside a step, the boundary
        signal falls off over a distance of 2κ, so it contracts as κ falls. Away from any step, a
        response spreads over a distance of λ. Lee also suggests how neurons could do the sharpening:
        a boundary cell's response steepens until it is all or nothing.
      </p>`,
      task: 'Change the stiffness. Check that the response always falls to a little over a third at λ cells from the middle.',
      figure: { panels: 'contraction spread sigmoid', controls: 'row.lambda' },
    },
    {
      heading: 'A prior has a price',
      text: html`<p>
        On a curved or receding surface, a texture turns and shrinks gradually. Its response passes
        from one filter to the next, and each filter sees an edge that is not there. So Lee adds a
        prior that ties each membrane to its neighbours in orientation and scale. This coupling
        forgives a gradual change. But it also makes different textures look more alike, so it
        erases true borders as well as false ones.
      </p>`,
      task: 'Both textures here turn gradually, and the white line is the only true border. Set the coupling to 1, 3 and 6. Then go back to 3 and try the next few seeds: does one value suit them all?',
      figure: {
        stimulus: 'driftAndBorder',
        panels: 'image membranes tradeOff',
        controls: 'membranes.gammaOrientation mosaic.seed',
      },
    },
    {
      heading: 'Two predictions that half hold',
      text: html`<p>
          People need a larger step in orientation to see a border when the lines on each side are
          scattered. Lee predicts that this depends on the whole surface, and not just on the lines at
          the border. He also predicts that a cell's tuning widens over time for a random texture, but
          hardly at all for a grating.
        </p>
        <p>
          The model gets half of each. Scatter hides the border, but hardly at all from a distance. Tuning
          widens, but for a grating too. The other halves need a coupling that adapts to each surface,
          which Lee describes but did not build into this model.
        </p>`,
      task: 'Raise the step until the model finds the border between the scattered lines. Then set the coupling to 0, and watch each solid tuning curve fall back onto its dashed one.',
      figure: { panels: 'lines context bandwidth', controls: 'lines.step lines.gammaOrientation' },
    },
    {
      heading: 'Where it fails',
      text: html`<p>
        Nothing forces a tear to close, so the model can give fragments of outline and not regions.
        One stiffness and one cost also have to serve the whole image, so some textures tear falsely
        while borders between similar ones are missed. Lee names both limits. The closed regions
        beside his contours are our addition, and give each region statistics of its own.
      </p>`,
      task: 'Step through a few mosaics and look for gaps in the contours. Can any one cost of a boundary close them without adding false ones?',
      figure: {
        stimulus: 'mosaic',
        params: 'membranes.preset=fitted&membranes.continuation=graduated',
        panels: 'image membranes regions',
        controls: 'mosaic.seed membranes.alpha',
      },
    },
  ],
  citation: html`Lee, T. S. (1995). A Bayesian framework for understanding texture segmentation in
    the primary visual cortex. <i>Vision Research</i>, 35(18), 2643–2657.`,
};
