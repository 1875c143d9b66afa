// Solves in a Web Worker, so that the page stays responsive. Vite and webpack bundle both files with no settings.
import { DenseDoubleMatrix1D, DenseDoubleMatrix2D, fromMessage, toMessage } from 'colt-ts';

const worker = new Worker(new URL('./solve-page-worker.js', import.meta.url), { type: 'module' });

// Each request has a channel of its own, so any number can wait at once.
const solve = (A, b) =>
  new Promise((resolve, reject) => {
    const [left, right] = [toMessage(A), toMessage(b)];
    const { port1, port2: reply } = new MessageChannel();
    port1.onmessage = ({ data: { x, error } }) => (error ? reject(error) : resolve(fromMessage(x)));
    worker.postMessage({ A: left.message, b: right.message, reply }, [...left.transfer, ...right.transfer, reply]);
  });

const A = new DenseDoubleMatrix2D([
  [2, 1],
  [1, 2],
]);
const b = new DenseDoubleMatrix1D([4, 5]);
document.body.append(`x = ${(await solve(A, b)).toArray()}\n`);
await solve(A.assign(1), b).catch((error) => document.body.append(error.message));
