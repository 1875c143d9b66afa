export { readChunks, writeChunks } from './files.js';
export { formatOfPath, readContents, readCsv, readMatrix, readStream, writeFile, writeMatrix } from './read-write.js';
