import { html } from 'lit';
import { type Lesson, question } from './lesson.ts';

/** The paper's main version. The lab's default is model B, under which T and L split. */
const MODEL_A = 'gradient.inhibition=A';

export const malikPerona: Lesson = {
  name: 'malik-perona',
  view: 'boundaries',
  opening:
    'A field of Ls beside a field of plus signs splits in two at a glance. Other pairs of shapes, which you can tell apart perfectly well, must be searched one by one. Whatever finds the border is quick, and does not read letters.',
  aims: [
    'how simple filters can find a border between two textures',
    'what each step after the filters is for, by taking it away',
    'how to test a model against people, and how far to trust the agreement',
  ],
  sections: [
    {
      heading: 'Filter, compete, compare',
      text: [
        'The model knows nothing of shapes. It filters the image with 96 spot and bar detectors of different sizes and orientations, like the cells of area V1, and keeps each one’s positive and negative responses in separate maps. Strong responses then silence weak ones nearby, and each place takes the strongest that is left around it.',
        'Last, it blurs each map and looks for a step in it. The steepest step in any map is the texture gradient. We call its average down each column of the picture the profile.',
      ],
      question: question({
        id: 'letters',
        ask: 'The picture has Ts on the left and Ls on the right. What does the profile look like?',
        choices: {
          peak: {
            text: 'It has one clear peak, at the border.',
            why: 'You can tell a T from an L, but each is two bars at a right angle. They drive the filters almost equally, and blurring loses how the bars are joined.',
          },
          zero: {
            text: 'It is zero everywhere.',
            why: 'The letters are turned at random, so every map is uneven. That gives small steps all over, even inside one texture.',
          },
          bumps: {
            text: 'It is bumpy, and the border is not its highest bump.',
            why: 'The middle is lost among the bumps that chance makes, like those of the dashed lines, which have no border. People find this pair hard too.',
          },
        },
        right: 'bumps',
        tempting: 'peak',
        before: 'image',
      }),
      figure: {
        stimulus: 'TL',
        params: MODEL_A,
        panels: 'image gradient profile',
        controls: 'paperPairs',
      },
      task: 'Choose “L and plus”, and then the other pairs. For each, judge how clear the border is to you. Then see whether the middle rises above the dashed lines.',
    },
    {
      heading: 'The circuit',
      text: [
        'Here are those steps as a circuit, at work on Ls beside plus signs. Of its 96 filters, 72 are bar detectors, at six orientations. The others are round, and detect spots. To learn what some cells do, we can silence them: a lesion.',
      ],
      question: question({
        id: 'lesion',
        ask: 'We silence every bar detector. What happens to the border between the Ls and the plus signs?',
        choices: {
          gone: {
            text: 'It is lost: the shapes are made of bars.',
            why: 'They are, but a filter need not look like a shape to answer it. A spot detector answers any ink in its middle.',
          },
          stays: {
            text: 'It stays as strong as before.',
            why: 'The steepest step was in a spot detector’s map all along: a plus sign packs its ink into a smaller blob than an L does. The model takes the best of its maps, so losing the others costs nothing.',
          },
          weak: {
            text: 'It falls to about a quarter, like the number of filters.',
            why: 'That would be so if the model added its maps up. It takes the steepest step in any one of them.',
          },
        },
        right: 'stays',
        tempting: 'gone',
        change: 'gradientLesion.orientations=0,30,60,90,120,150',
      }),
      figure: {
        stimulus: 'LPlus',
        params: `${MODEL_A}&circuit.model=gradient`,
        panels: 'circuit',
        controls: 'tools',
      },
      task: 'Press Restore. Then open the simple cells, and silence the spots and the rings instead. Can the bars find the border alone? What does a lesion that changes nothing prove?',
    },
    {
      heading: 'Why filtering is not enough',
      text: [
        'Bright bars and dark bars on grey are easy to tell apart. But a bright-bar detector responds to a dark bar too, weakly, on both of its flanks, and the two weak responses add up to the one strong one. Blurring alone would lose the border. The full model finds it, as the profile shows.',
      ],
      question: question({
        id: 'compete',
        ask: 'We stop strong responses from silencing weak ones. Each place still takes the strongest response nearby. What happens to the peak?',
        choices: {
          gone: {
            text: 'It vanishes.',
            why: 'Something must favour one strong response over two weak ones, but competition is not the only way. Taking the strongest nearby does it too.',
          },
          lower: {
            text: 'It is lower, but still marks the border.',
            why: 'Taking the strongest response is enough to keep one strong one apart from two weak ones. Competition widens the difference.',
          },
          higher: {
            text: 'It grows, since nothing is silenced.',
            why: 'There is more activity, but on both sides. The peak measures the difference between the sides, and the weak responses narrow that.',
          },
        },
        right: 'lower',
        tempting: 'gone',
        change: 'gradient.inhibition=C',
      }),
      figure: {
        stimulus: 'bars',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.inhibition',
      },
      task: 'This is model C, and the full one is model A: compare their peaks. Then choose model D, which neither competes nor takes the strongest. Is any border left?',
    },
    {
      heading: 'Does the sign matter?',
      text: [
        'A filter’s response can be positive or negative, but a cell cannot fire less than not at all. This model gives each sign a map of its own, which is called half-wave rectification. Other models keep only the size of a response, and drop its sign: they rectify the full wave.',
      ],
      question: question({
        id: 'sign',
        ask: 'We drop the sign, and keep all the later stages. Does the model still find the border between bright and dark bars?',
        choices: {
          no: {
            text: 'No.',
            why: 'A dark bar is a bright bar with its sign changed, so the two halves now give the same maps. You still see the border, so your visual system must keep the sign.',
          },
          weaker: {
            text: 'Yes, but less clearly: competition makes up for it.',
            why: 'Competition can only widen a difference that reaches it. What the first stage throws away, no later stage can get back.',
          },
          same: {
            text: 'Yes, as clearly as before.',
            why: 'The responses are as large as before, but they are now equally large on both sides. A border needs a difference.',
          },
        },
        right: 'no',
        tempting: 'weaker',
        change: 'gradient.firstStage=fullWave',
      }),
      figure: {
        stimulus: 'bars',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.firstStage',
      },
      task: 'Change the first stage to energy, which squares the responses. Why does that not help?',
    },
    {
      heading: 'More kinds of filter',
      text: [
        'Here each shape is bright on its left in one half, and on its right in the other. People must search for this border, and the model misses it too. Its spot and bar detectors are even: alike on both sides. But V1 also has odd filters, which detect edges and which way they face.',
      ],
      question: question({
        id: 'odd',
        ask: 'We give the model odd filters as well. What happens?',
        choices: {
          little: {
            text: 'Little: it misses the border, as people do.',
            why: 'More filters need not make a model more like us. An odd filter answers bright-left and bright-right with opposite signs, and the model keeps the sign.',
          },
          strong: {
            text: 'It finds a strong border that people do not see at a glance.',
            why: 'A model can also fail by seeing too much. The paper concludes that texture vision ignores the odd cells, or at least their sign.',
          },
          noise: {
            text: 'False borders spring up all over, and hide the true one.',
            why: 'Within each half every shape faces the same way, so the new maps are level there. They change only at the border.',
          },
        },
        right: 'strong',
        tempting: 'little',
        change: 'gradient.firstStage=withOdd',
      }),
      figure: {
        stimulus: 'mirrorEdges',
        params: MODEL_A,
        panels: 'image profile',
        controls: 'gradient.firstStage',
      },
      task: 'Choose “Even half-wave, odd full-wave”, which drops only the sign of the odd filters. The humps that remain beside the middle are the seam, where unlike sides meet.',
    },
    {
      heading: 'Figure and ground',
      text: [
        'People find a patch of Ls among plus signs more easily than a patch of plus signs among Ls. The texture around a patch is called its ground. We show the model both pictures.',
      ],
      question: question({
        id: 'ground',
        ask: 'What differs most between the two pictures, for the model?',
        choices: {
          border: {
            text: 'The strength of the border.',
            why: 'The border is between the same two textures either way, and a step up is as steep as a step down. The blue bars are nearly equal.',
          },
          nothing: {
            text: 'Nothing: they hold the same two textures.',
            why: 'They do, but each texture covers most of one picture and little of the other. The grey bars differ.',
          },
          ground: {
            text: 'How uneven the ground is.',
            why: 'Ls turned at random are more uneven than plus signs, so they give higher false peaks, among which the true border stands out less. The paper suspects that this is why people differ too.',
          },
        },
        right: 'ground',
        tempting: 'border',
        before: 'image',
      }),
      figure: {
        stimulus: 'LPlus',
        params: `${MODEL_A}&study.instances=4`,
        panels: 'patch swappedPatch asymmetry',
        controls: 'paperPairs',
      },
      task: 'Choose “Plus and circle”. Which of the two should make the quieter ground?',
    },
    {
      heading: 'Can you fool it?',
      text: [
        'The model compares only averages. When shapes are turned at random, a shape and its mirror image give the same average in every map, so it predicts that they never pop apart. A pair that pops apart for you but not for the model would count against it.',
      ],
      figure: {
        stimulus: 'mirrorR',
        params: MODEL_A,
        panels: 'elements image gradient profile',
        controls: 'tools',
      },
      task: 'Draw two shapes of your own. Try for a border that you can see and the model cannot, and then the reverse.',
    },
    {
      heading: 'Against people',
      text: [
        'The paper’s best evidence is that the model ranks seven pairs almost as people did in an experiment by Kröse. The rank correlation, ρ, measures that: it is 1 when the two orders are the same. But the paper does not say how large its shapes were. Ours are 8 pixels across.',
      ],
      question: question({
        id: 'size',
        ask: 'We draw the same shapes 13 pixels across. What happens to ρ?',
        choices: {
          stays: {
            text: 'It stays above 0.9: the shapes are the same.',
            why: 'The shapes are, but the filters have fixed sizes and the shapes now crowd each other. Some pairs gain more than others, so the order changes.',
          },
          falls: {
            text: 'It falls, but some agreement is left.',
            why: 'The order depends on a detail that the paper leaves out. We chose our size to agree with the observers, so the first result was a fit, and not an independent test.',
          },
          reverses: {
            text: 'It falls below 0: the order reverses.',
            why: 'Very different shapes are still easier to tell apart than very similar ones. It is mostly the pairs in between that change places.',
          },
        },
        right: 'falls',
        tempting: 'stays',
        before: 'agreement',
        change: 'pair.elementSize=13',
      }),
      figure: {
        params: `${MODEL_A}&study.instances=4`,
        panels: 'salience agreement',
        controls: 'pair.elementSize',
      },
      task: 'Make the shapes 6 pixels across. How much of the agreement is left?',
    },
    {
      heading: 'Be the observer',
      text: [
        [
          html`<a href="#view=experiment">You against the model</a>`,
          ' takes one minute, and plots your own results beside the model’s. You can save your run for your teacher.',
        ],
      ],
    },
  ],
  discussion: [
    {
      ask: 'Adding odd filters made the model better at the task and worse as a model. How can both be true?',
      lead: 'A model of vision must fail where people fail. Compare it with an engineer’s aim for the same program.',
    },
    {
      ask: 'We chose the size of the shapes to match Kröse’s observers. What would a fair test be?',
      lead: 'Fix every setting first, then predict new data. The class’s own runs of the experiment are new observers, though on the same seven pairs.',
    },
    {
      ask: 'You can tell a T from an L when you look at one. What does that take that this model lacks?',
      lead: 'Attention to one place, and a code for how parts are joined, which blurring throws away.',
    },
  ],
  citation: html`Malik, J. & Perona, P. (1990). Preattentive texture discrimination with early
    vision mechanisms. <i>Journal of the Optical Society of America A</i>, 7(5), 923–932.`,
};
