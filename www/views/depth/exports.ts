/** The files that a depth map can be saved as. */

import type { Export } from '../../element/view.ts';
import type { Surface } from './scale.ts';

const FILES = [
  ['png16', 'png', 'Depth, 16-bit PNG'],
  ['npy', 'npy', 'Depth, NumPy .npy'],
  ['obj', 'obj', 'Mesh, OBJ'],
  ['ply', 'ply', 'Mesh, PLY'],
] as const;

export function depthExports(shape: Surface | undefined): Export[] {
  if (!shape) return [];
  return FILES.map(([format, extension, label]) => ({
    label,
    name: 'depth',
    extension,
    make: (lab) => lab.encode(shape.depth, { format, mask: shape.mask }),
  }));
}
