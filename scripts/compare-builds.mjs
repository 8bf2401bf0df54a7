// `node scripts/compare-builds.mjs A B`: fails unless two folders of modules have the same exports,
// the same parameter tables, and the same bits from each model.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { root, stop } from './lib/run.mjs';
import { loadModule } from './lib/tables.mjs';

async function exportsOf(folder) {
  const modules = readdirSync(join(root, folder)).filter((name) => /single$|^formats$/.test(name));
  const names = async (name) =>
    Object.keys(await import(pathToFileURL(join(root, folder, name, 'cortexture.js'))));
  return Promise.all(modules.sort().map(names));
}

async function behaviourOf(folder) {
  const models = await loadModule(`${folder}/single`);
  const formats = await loadModule(`${folder}/formats`);
  const [scene, mosaic, pair] = [models.scene({}), models.mosaic({}), models.stereoPair({})];
  const shape = (readout) =>
    models.shapeFromTexture(scene.image, scene.mask, [], false, { readout });
  return {
    exports: await exportsOf(folder),
    'parameter tables': models.parameterTables(),
    stimuli: [scene, mosaic, pair],
    depth: [shape('cascade'), shape('refined')],
    boundaries: models.textureBoundaries(mosaic.image, {}),
    regions: models.segmentTexture(mosaic.image, {}),
    'binocular responses': models.populationResponse(pair.left, pair.right, {}),
    files: formats.encode(scene.depth, scene.mask, { format: 'png16' }),
  };
}

const folders = process.argv.slice(2);
const [first, second] = await Promise.all(folders.map(behaviourOf));
const differing = Object.keys(first).filter((key) => !isDeepStrictEqual(first[key], second[key]));
if (differing.length > 0) {
  stop(`${folders.join(' and ')} differ in ${differing.join(', ')}. Run \`npm run build:wasm\`.`);
}
console.log(`${folders.join(' and ')} agree.`);
