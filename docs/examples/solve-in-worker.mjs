// Solves in a worker thread, so that the main thread goes on serving. This one file is both threads.
import { isMainThread, MessageChannel, parentPort, Worker } from 'node:worker_threads';
import { Algebra, DenseDoubleMatrix1D, DenseDoubleMatrix2D, fromMessage, toMessage } from 'colt-ts';

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url));

  // Each request has a channel of its own, so any number can wait at once.
  const solve = (A, b) =>
    new Promise((resolve, reject) => {
      const [left, right] = [toMessage(A), toMessage(b)];
      const { port1, port2: reply } = new MessageChannel();
      port1.once('message', ({ x, error }) => (error ? reject(error) : resolve(fromMessage(x))));
      worker.postMessage({ A: left.message, b: right.message, reply }, [...left.transfer, ...right.transfer, reply]);
    });

  const A = new DenseDoubleMatrix2D([
    [2, 1],
    [1, 2],
  ]);
  const b = new DenseDoubleMatrix1D([4, 5]);
  console.log(`x = ${(await solve(A, b)).toArray()}`);
  await solve(A.assign(1), b).catch((error) => console.log(error.message));
  await worker.terminate();
} else {
  parentPort.on('message', ({ A, b, reply }) => {
    try {
      const { message, transfer } = toMessage(Algebra.DEFAULT.solve(fromMessage(A), fromMessage(b)));
      reply.postMessage({ x: message }, transfer);
    } catch (error) {
      reply.postMessage({ error });
    }
  });
}
