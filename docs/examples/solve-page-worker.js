// The worker of solve-page.js.
import { Algebra, fromMessage, toMessage } from 'colt-ts';

self.onmessage = ({ data: { A, b, reply } }) => {
  try {
    const { message, transfer } = toMessage(Algebra.DEFAULT.solve(fromMessage(A), fromMessage(b)));
    reply.postMessage({ x: message }, transfer);
  } catch (error) {
    reply.postMessage({ error });
  }
};
