/** Every term that the figures and lessons explain, for a reader who has not seen the papers. */

export const GLOSSARY = {
  // The cortex, and models of it.
  V1: 'The first area of the visual cortex. Its cells answer small bars and edges, each at one place, orientation and size.',
  V2: 'The second area of the visual cortex. Its cells join what V1 finds into longer contours.',
  V4: 'A middle area of the visual cortex, whose cells answer curves and parts of shapes.',
  IT: 'The inferior temporal cortex, late on the path that recognises objects. Its cells see much of the visual field.',
  'receptive field':
    'The patch of the image that a cell answers, and the pattern there that drives it best.',
  channel:
    'A sheet of model cells that all prefer the same pattern, one at each place in the image.',
  'Gabor filter':
    'A small patch of stripes that fades at its edge: the usual model of a V1 cell. It answers stripes of its own orientation and spacing.',
  wavelet:
    'A small patch of stripes, used as a filter. A family of them, turned and resized, can describe any image.',
  feedforward: 'Signals that run from earlier areas of the cortex to later ones.',
  feedback: 'Signals that run back from later areas of the cortex to earlier ones.',
  inhibition:
    'Active cells quieten other cells, so that strong responses survive and weak ones vanish.',
  rectification:
    'Cutting off the negative part of a response, since a cell cannot fire less than not at all. Half-wave rectification gives each sign its own cell; full-wave rectification merges them.',
  normalisation:
    'Dividing a cell’s response by the total of its neighbours’, so that the pattern counts and the contrast does not.',
  pooling: 'Averaging responses over a patch of the image.',
  tuning: 'How a cell’s response changes with one property of what it sees.',
  bandwidth: 'The range of orientations that a cell answers: the width of its tuning curve.',
  'spatial frequency': 'How fine a pattern is: the number of its stripes in a given distance.',
  'cycles/deg':
    'Stripes in one degree of the visual field, which is about a fingernail’s width at arm’s length.',
  octave: 'A doubling of size, or of frequency.',
  'read-out': 'The last step of a model, which turns its cells’ activity into an answer.',
  lesion: 'A part that is cut or silenced on purpose, to see what is lost without it.',
  percept: 'What is seen. For a model, its final answer.',
  seed: 'The number that a random pattern is made from. The same seed gives the same pattern.',

  // Shape from texture.
  slant: 'How far a surface leans away from you: 0° faces you, and 90° is edge on.',
  tilt: 'The direction in which a surface recedes: 90° is upwards, like a floor, and 0° is to the right, like a wall.',
  relief: 'How far a surface stands out, from its farthest point to its nearest.',
  anisotropy:
    'How far one orientation dominates a patch of texture. Slant squeezes a texture in one direction, and so raises it.',
  occlusion: 'A place where a nearer part of a surface hides a farther one.',
  mask: 'The part of the image that the model takes to be the object.',
  cascade:
    'Gomez and Neumann’s model: four stages in a chain, which filter the image, group what they find, sketch outlines and add up slopes into depth.',
  'slant gate':
    'Our addition to the paper’s model. The change in the texture says only which way a slope runs, and how far the texture is squeezed says how steep it is.',
  'refined read-out':
    'Our own way to get depth, not the paper’s: it fits a surface to how the texture is squeezed.',
  'bipole cell':
    'A model cell whose receptive field has two lobes in line. It fires only when both see the same orientation, and so bridges gaps.',
  'module I':
    'The first of the model’s four stages: filters that measure each orientation and size, as V1 does.',
  'module II': 'The second of the model’s four stages: it groups like orientations, as V2 does.',
  'module III': 'The third of the model’s four stages: it draws a sketch of the outlines.',
  'module IV': 'The last of the model’s four stages: it adds up slopes into depth.',

  // Texture boundaries.
  'texture gradient':
    'How fast the texture changes from place to place. It peaks at a border between two textures.',
  salience:
    'How strongly a border stands out. In the model, the height of the texture gradient there.',
  'model A':
    'Malik and Perona’s full model: each kind of filter inhibits each other kind with a strength of its own.',
  'model B': 'Malik and Perona’s model with simpler inhibition, which is the same for all filters.',
  'model C':
    'Malik and Perona’s model without inhibition. Each place still takes the strongest response nearby.',
  'model D':
    'Malik and Perona’s model cut down to rectified filters, with no inhibition and nothing else.',
  'odd filter':
    'A filter that is bright on one side and dark on the other, and so answers edges. An even filter is symmetric, and answers bars and spots.',
  'rank correlation':
    'How well two lists agree in order: 1 is the same order, 0 is no relation, and −1 is the reverse.',
  membrane:
    'One filter’s responses across the image, treated as a rubber sheet. It smooths out small differences, and tears at large ones.',
  'line process':
    'Lee’s boundary signal: how far the membranes are torn at each place, from 0 to 1.',
  relaxation: 'Settling on an answer in small steps, each of which lowers a cost.',
  likelihood: 'How well a guess explains the measurements.',
  prior:
    'How plausible a guess is before any measurement. Lee’s says that surfaces are smooth, and borders few.',
  coupling:
    'A tie between the membranes of neighbouring orientations or sizes. It lets a texture turn or grow gradually without tearing them.',
  sigmoid: 'An S-shaped curve: low, then rising steeply, then level.',
  'adjusted Rand index':
    'How well two divisions of an image into regions agree: 1 is perfect, and 0 is chance.',

  // Two eyes.
  disparity: 'A difference between the two eyes’ images of the same thing.',
  'orientation disparity':
    'The difference between the angles at which the two eyes see one line. It grows with the slant of the surface.',
  'position disparity':
    'How far a point is shifted sideways between the two eyes’ images. It tells nearer from farther.',
  'disparity gradient': 'How fast position disparity changes across the image.',
  spin: 'The direction of the texture’s lines within the surface: 0° is horizontal, and 90° vertical.',
  anaglyph: 'Both eyes’ images in one picture, the left in red and the right in cyan.',
  'binocular unit': 'A model cell with a receptive field in each eye.',
  'monocular unit': 'A model cell that sees through one eye only.',
  grating: 'A pattern of parallel stripes.',
  'broadband noise': 'A random texture that holds every orientation.',
  'bandpass noise':
    'A random texture that holds only a range of orientations, so that it looks streaky.',
  acuity: 'The smallest difference that can be seen.',
  'Fisher information':
    'How sharply the cells’ activity changes with slant, against its noise. The more there is, the finer the slants that can be told apart.',
  'slant threshold': 'The smallest change of slant that can be told reliably.',
  'Fano factor': 'How noisy a cell is: the variance of its response, divided by the mean.',
  'standard deviation': 'The typical distance of a value from the mean.',
  correlation:
    'How closely two things rise and fall together: 1 is a perfect match, 0 is none, and −1 is the reverse.',
  cue: 'One source of evidence about depth, such as texture or disparity.',
} as const;

export type Term = keyof typeof GLOSSARY;
