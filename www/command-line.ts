/** What the commands in `cli/` share with the page. It is no part of the package's interface. */

export { BoundaryOptions, DepthOptions, SegmentOptions } from '../pkg/parameters.ts';
export { toMask } from './lab/to-mask.ts';
export { CATALOGUE } from './lessons/catalogue.ts';
export { scormPackage, scriptsIn } from './scorm/package.ts';
export { choice, flag, integer } from './state/rows.ts';
export { quote, readValue, takes, writeValue } from './state/values.ts';
export { toCsv } from './ui/format.ts';
