import { html } from 'lit';
import { type Lesson, question } from './lesson.ts';

export const lee: Lesson = {
  name: 'lee',
  view: 'boundaries',
  opening:
    'To know a texture you must average over an area. But an average that crosses a border mixes two textures and smears the border. You need the borders to find the averages, and the averages to find the borders.',
  aims: [
    'how evidence and expectation combine into one best guess',
    'how surfaces and their borders can be found together',
    'what each expectation gains, and what it costs',
  ],
  sections: [
    {
      heading: 'Evidence and expectation',
      text: [
        'A filter’s response varies by chance across a surface, so many arrangements of surfaces could have caused it. Bayes’ rule ranks these guesses by two things. The likelihood asks how well a guess explains the measurements. The prior asks how plausible it was beforehand: surfaces are mostly smooth, and borders are few.',
        'Lee turns both into costs, so that the most probable guess is the cheapest. It behaves like a rubber membrane. Each measurement pulls on it, its stiffness keeps it smooth, and it may tear, at a price. The dots come from two level surfaces.',
      ],
      question: question({
        id: 'price',
        ask: 'We make a tear a hundred times cheaper. What does the membrane do?',
        choices: {
          one: {
            text: 'It keeps its one tear, since there is one true border.',
            why: 'The model does not know how many borders there are. It tears wherever that saves more than it costs, and now almost any jump does.',
          },
          many: {
            text: 'It tears all over, and follows the noise.',
            why: 'It now fits the dots almost perfectly, and says nothing about the surfaces. The best fit is not the best guess: without a prior, the likelihood only copies the data.',
          },
          none: {
            text: 'It heals, and smears the step.',
            why: 'That is what a high price does: bending across the step is then cheaper than tearing.',
          },
        },
        right: 'many',
        tempting: 'one',
        before: 'inference',
        change: 'row.alpha=0.001',
      }),
      figure: { panels: 'inference costs', controls: 'row.alpha row.lambda row.noise' },
      task: 'Raise the cost of a boundary until one tear is left, and on until the true step is smeared. Add noise: does the range of good prices widen or narrow?',
    },
    {
      heading: 'Twenty-four membranes that tear together',
      text: [
        'For an image there are 24 membranes, for filters of eight orientations at three sizes, and they all tear in the same places. The tears are the boundaries. There are far too many ways to tear to try them all, so the model settles on them in 20 small steps, which is called relaxation. This is the last step.',
      ],
      question: question({
        id: 'early',
        ask: 'What did the boundaries look like at step 2?',
        choices: {
          specks: {
            text: 'A few sharp specks, which then grew into lines.',
            why: 'That is how a crack spreads. But an early firm tear in the wrong place could never be undone, so the model commits to none.',
          },
          same: {
            text: 'The same thin lines: the first step finds them.',
            why: 'They lie in about the right places from the start. But no membrane has fully torn yet, so each step is still spread over a wide band.',
          },
          haze: {
            text: 'Broad, soft bands, which then narrowed.',
            why: 'The model begins with soft, partial tears and sharpens them as a number, κ, falls. For the cortex, Lee predicts that responses to a border narrow over time, while those within a surface even out.',
          },
        },
        right: 'haze',
        tempting: 'specks',
        before: 'relaxation',
        change: 'relaxation.step=2',
      }),
      figure: {
        stimulus: 'mosaic',
        params: 'mosaic.textures=patterns&membranes.preset=fitted',
        panels: 'relaxation surfaces',
        controls: 'tools',
      },
      task: 'Press Play, and watch the 24 maps gain crisp edges along the boundaries. Then drag back to step 0, to see the speckle that they started from.',
    },
    {
      heading: 'The circuit',
      text: [
        'Lee maps the model onto V1. Surface cells hold the membranes, and spread their activity sideways. Boundary cells respond where the surfaces differ, and feed back to stop the spread there. To learn what a connection does, we can cut it: a lesion.',
      ],
      question: question({
        id: 'lesion',
        ask: 'We cut the feedback from the boundaries to the surfaces. What happens to the borders that the model sees?',
        choices: {
          none: {
            text: 'They all vanish.',
            why: 'Nothing stops the spread, so the membranes smooth across every border, and no step is left that is steep enough to tear. Each half of the loop needs the other.',
          },
          same: {
            text: 'Nothing: the boundary cells still get their input.',
            why: 'They do, but that input has changed. It comes from the surfaces, which the feedback had kept apart.',
          },
          more: {
            text: 'There are many more, most of them false.',
            why: 'That comes of too little smoothing. This cut gives too much: the spread now runs everywhere.',
          },
        },
        right: 'none',
        tempting: 'same',
        change: 'membraneLesion.boundaryToSurface=true',
      }),
      figure: {
        stimulus: 'mosaic',
        params: 'circuit.model=membranes',
        panels: 'circuit',
        controls: 'tools',
      },
      task: 'Press Restore. Then cut the loop on the surfaces, which is their sideways spread. How does this lesion differ?',
    },
    {
      heading: 'How far does smoothing reach?',
      text: [
        'The paper works out what each half of the model does alone. Take the membrane, with no tears. Each of its cells is tied only to its two neighbours, and is also pulled towards its own measurement. Its stiffness, λ, is 6.',
      ],
      question: question({
        id: 'reach',
        ask: 'One cell gets an input, and all the others get none. Where does the membrane rise?',
        choices: {
          fades: {
            text: 'Over a dozen cells or so each way, fading with distance.',
            why: 'Each cell lifts the next, so local ties make a wide average. The rise falls to about a third at λ cells, so the stiffness sets the size of the patch that is averaged.',
          },
          neighbours: {
            text: 'Only at that cell and its two neighbours.',
            why: 'Those neighbours are tied to theirs in turn, so the pull is handed on.',
          },
          everywhere: {
            text: 'Evenly, along the whole row.',
            why: 'It would if the ties were all that counted. But every other cell is also pulled towards its own input, which is zero.',
          },
        },
        right: 'fades',
        tempting: 'neighbours',
        before: 'inference',
      }),
      figure: { panels: 'spread contraction sigmoid', controls: 'row.lambda' },
      task: 'Change the stiffness. Check that the response always falls to a little over a third at λ cells from the middle.',
      remark:
        'The other two plots are the boundary’s half. Beside a step, its signal falls off over a distance of 2κ, so it contracts as κ falls. Lee also suggests how neurons could do that: a boundary cell’s response steepens until it is all or nothing.',
    },
    {
      heading: 'A texture that turns',
      text: [
        'On a curved surface, a texture turns gradually. Its response passes from one filter to the next, and each filter sees an edge that is not there. So Lee adds a coupling, which ties each membrane to those of neighbouring orientations. Here it is weak. The white line is the only true border, and the model has drawn many false ones.',
      ],
      question: question({
        id: 'coupling',
        ask: 'We make the coupling six times as strong. Which borders are left?',
        choices: {
          true: {
            text: 'Only the true one.',
            why: 'A moderate coupling does that. But the coupling cannot know which differences are real, and a strong one blends the two textures as well.',
          },
          none: {
            text: 'None at all.',
            why: 'The coupling forgives a gradual change by making different orientations look alike. So it erases true borders as well as false ones: every prior has a price. The white line only marks where the true one is.',
          },
          all: {
            text: 'All of them, and more clearly.',
            why: 'The coupling shares each response among the membranes. That makes the steps in each one smaller, so it tears less.',
          },
        },
        right: 'none',
        tempting: 'true',
        before: 'image membranes',
        change: 'membranes.gammaOrientation=6',
      }),
      figure: {
        stimulus: 'driftAndBorder',
        params: 'membranes.gammaOrientation=1',
        panels: 'image membranes tradeOff',
        controls: 'membranes.gammaOrientation mosaic.seed',
      },
      task: 'Set the coupling to 3. Then try the next few seeds: does one value suit them all?',
    },
    {
      heading: 'Testing a prediction',
      text: [
        'A cell’s tuning is the range of orientations that it answers. Lee predicts that tuning widens over time when the lines of a texture are scattered in orientation, but hardly at all for a grating, whose lines are parallel. We can try that on his own model, with fields of lines like these.',
      ],
      question: question({
        id: 'tuning',
        ask: 'For which does the model’s tuning widen?',
        choices: {
          scattered: {
            text: 'For scattered lines only, as Lee predicts.',
            why: 'That needs a coupling that adapts to each surface. Lee describes one, but did not build it into this model.',
          },
          neither: {
            text: 'For neither: the filters are fixed.',
            why: 'The filters are, but the coupling then passes each response on to the neighbouring orientations.',
          },
          both: {
            text: 'For both scattered lines and a grating.',
            why: 'In the last plot, both solid curves are wider than their dashed ones. The coupling is the same everywhere, so it spreads a grating’s response too. Only half of the prediction follows from the model.',
          },
        },
        right: 'both',
        tempting: 'scattered',
        before: 'lines',
      }),
      figure: { panels: 'lines context bandwidth', controls: 'lines.step lines.gammaOrientation' },
      task: 'Set the coupling to 0, and watch each solid tuning curve fall back onto its dashed one. Put it back, and raise the step until the model finds the border between the scattered lines.',
      remark:
        'A second prediction half holds too. People need a larger step in orientation to see a border between scattered lines, and so does the model. But Lee expects scatter far from the border to hide it as well, and in the model it hardly does.',
    },
    {
      heading: 'Closing the gaps',
      text: [
        'Nothing forces a tear to close, so the model can give fragments of outline and not regions. On this mosaic it misses parts of the true borders.',
      ],
      question: question({
        id: 'gaps',
        ask: 'We make tears about four times cheaper, to close the gaps. What happens?',
        choices: {
          clean: {
            text: 'The gaps close, and nothing else changes.',
            why: 'One price serves the whole image. A weak true border strains the membranes no more than the inside of a coarse texture does.',
          },
          both: {
            text: 'More of the true borders are found, and more false ones too.',
            why: 'One stiffness and one price must suit every texture at once, so each gain has its cost. Lee names this limit himself.',
          },
          fewer: {
            text: 'Fewer borders are drawn.',
            why: 'A cheaper tear is easier to make, so there are more of them.',
          },
        },
        right: 'both',
        tempting: 'clean',
        before: 'image membranes',
        change: 'membranes.alpha=0.005',
      }),
      figure: {
        stimulus: 'mosaic',
        params: 'membranes.preset=fitted&membranes.continuation=graduated',
        panels: 'image membranes regions',
        controls: 'mosaic.seed membranes.alpha',
      },
      task: 'Step through a few mosaics. Can any one cost of a boundary close the gaps without adding false lines?',
      remark:
        'The closed regions beside Lee’s contours are our addition. They give each region statistics of its own.',
    },
  ],
  discussion: [
    {
      ask: 'The guess that fits the measurements best was useless. Where else does that happen?',
      lead: 'Overfitting in statistics and machine learning. A penalty on complexity plays the part of the prior.',
    },
    {
      ask: 'Where could a visual system get its priors, and what happens when the world breaks them?',
      lead: 'From evolution and experience of real surfaces. Camouflage and illusions are cases where the prior wins wrongly.',
    },
    {
      ask: 'What would you record in V1 to test this model?',
      lead: 'The response across a texture border over time: broad at first and then narrow, while responses inside a surface even out.',
    },
  ],
  citation: html`Lee, T. S. (1995). A Bayesian framework for understanding texture segmentation in
    the primary visual cortex. <i>Vision Research</i>, 35(18), 2643–2657.`,
};
