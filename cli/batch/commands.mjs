// What each command computes, writes and sums up.
//
// `model` holds the model's options, and `own` the command's. `analyse` gives the model's result.
// `files` maps the ending of each file's name to the arguments of `encode`, and `columns` each
// column of the summary to its value.

import { BoundaryOptions, choice, DepthOptions, SegmentOptions } from '../../dist/command-line.js';
import { text } from './flags.mjs';
import { maskFiles, maskFor, placed, pointOf } from './masks.mjs';

const count = ({ data }) => data.reduce((sum, value) => sum + (value > 0), 0);
const asMask = (plane) => [
  { ...plane, data: plane.data.map((value) => value > 0) },
  { format: 'png' },
];
const largest = ({ data }) => data.reduce((most, value) => Math.max(most, value), 0);

function meanWithin({ data }, mask) {
  return data.reduce((sum, value, at) => sum + (mask.data[at] > 0 ? value : 0), 0) / count(mask);
}

const depth = {
  summary:
    'Recovers a surface from the way that its texture is squeezed (after Gomez & Neumann 2016).',
  model: DepthOptions,
  own: {
    mask: text(
      'MASK',
      'The object: a mask file; a folder with one for each image, named alike or with _mask; X,Y for ' +
        'the object at that pixel; auto to find it; or none for the whole frame. ' +
        'Default: the outline that the image’s transparency gives, or else auto.',
    ),
    flip: text('X,Y', 'Turns the hill at that pixel into a dent. It may be given several times.', {
      repeats: true,
    }),
    mesh: choice(
      '',
      'none',
      { none: '', obj: '', ply: '' },
      { help: 'Also writes the surface as a mesh.' },
    ),
  },
  /** Checks the command's own flags, and gives the files that they name. */
  inputs({ mask, flip = [] }) {
    const bad = flip.find((point) => !pointOf(point));
    if (bad) throw new Error(`--flip cannot be “${bad}”. Give a pixel as X,Y, such as 120,80.`);
    return maskFiles(mask);
  },
  async analyse(job, options, { mask: wanted, flip = [] }) {
    const { mask, name } = await maskFor(job, wanted);
    const flips = flip.map((point) => placed(pointOf(point), job.picture));
    return {
      ...(await job.lab.shapeFromTexture(job.picture, { ...options, mask, flips })),
      maskName: name,
    };
  },
  files: ({ mesh = 'none' }) => ({
    'depth.npy': ({ depth, mask }) => [depth, { format: 'npy', mask }],
    'depth.png': ({ depth, mask }) => [depth, { format: 'png16', mask }],
    'depth-mask.png': ({ mask }) => asMask(mask),
    'confidence.npy': ({ confidence, mask }) => [confidence, { format: 'npy', mask }],
    ...(mesh !== 'none' && {
      [`depth.${mesh}`]: ({ depth, mask }) => [depth, { format: mesh, mask }],
    }),
  }),
  columns: {
    mask: ({ maskName }) => maskName,
    mask_pixels: ({ mask }) => count(mask),
    depth_range: ({ depth }) => largest(depth),
    mean_slant_deg: ({ slant, mask }) => meanWithin(slant, mask),
    mean_confidence: ({ confidence, mask }) => meanWithin(confidence, mask),
  },
};

const boundaries = {
  summary: 'Finds where texture changes (after Malik & Perona 1990).',
  model: BoundaryOptions,
  analyse: ({ lab, picture }, options) => lab.textureBoundaries(picture, options),
  files: () => ({
    'boundaries.png': ({ boundaries }) => asMask(boundaries),
    'ridges.npy': ({ ridges }) => [ridges, { format: 'npy' }],
    'gradient.npy': ({ gradient }) => [gradient, { format: 'npy' }],
  }),
  columns: {
    boundary_pixels: ({ boundaries }) => count(boundaries),
    threshold: ({ threshold }) => threshold,
    strongest_ridge: ({ ridges }) => largest(ridges),
  },
};

// The frames of the relaxation are for the page to animate.
const { frames: _, ...SEGMENTING } = SegmentOptions;

const regions = {
  summary:
    'Divides an image into regions of one texture (ours), and finds its contours (after Lee 1995).',
  model: SEGMENTING,
  analyse: ({ lab, picture }, options) => lab.segmentTexture(picture, options),
  files: () => ({
    'regions.png': ({ labels }) => [labels, { format: 'labels' }],
    'regions.npy': ({ labels }) => [labels, { format: 'npy' }],
    'contours.png': ({ contours }) => asMask(contours),
  }),
  columns: {
    regions: ({ regionCount }) => regionCount,
    contour_pixels: ({ contours }) => count(contours),
  },
};

export const COMMANDS = { depth, boundaries, regions };
