export { readChunks, writeChunks } from './files.js';
export {
  extensionOf,
  formatOfPath,
  readContents,
  readCsv,
  readMatrix,
  readStream,
  writeFiles,
  writeMatrix,
} from './read-write.js';
export { descriptorNamed } from './replace.js';
