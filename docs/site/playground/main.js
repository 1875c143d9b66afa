import { Algebra, getBackend, Property } from 'colt-ts';
import { parseMatrix, spy } from 'colt-ts/io';

/** The page computes on its main thread, which a larger dense LU would hold up for seconds. */
const MAX_SIDE = 2100;
/** A factor is shown down to this row and column. */
const SHOWN_SIDE = 12;

const algebra = Algebra.DEFAULT;
const element = (id) => document.getElementById(id);
const rounded = (value, digits) => String(Number(value.toPrecision(digits)));

function determinantText(lu) {
  const { sign, log } = lu.logDet();
  if (sign === 0 || !(Math.abs(log) > 700 && Number.isFinite(log))) return rounded(lu.det(), 12);
  const exponent = Math.floor(log / Math.LN10);
  return `${rounded(sign * Math.exp(log - exponent * Math.LN10), 8)}e${exponent > 0 ? '+' : ''}${exponent}`;
}

function conditionText(A) {
  if (A.rows() !== A.columns()) return `${rounded(algebra.cond(A), 4)} (2-norm)`;
  const verdict = Property.DEFAULT.isSingular(A) ? ': singular to working precision' : '';
  return `${rounded(1 / algebra.rcond(A), 4)} (1-norm estimate)${verdict}`;
}

function factorText(M) {
  const corner = M.viewPart(0, 0, Math.min(M.rows(), SHOWN_SIDE), Math.min(M.columns(), SHOWN_SIDE));
  const cells = corner.toArray().map((row) => row.map((value) => rounded(value, 5)));
  const widths = cells[0]?.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const lines = cells.map((row) => row.map((cell, j) => cell.padStart(widths[j])).join('  '));
  return [...lines, ...(corner.size() < M.size() ? [`… the corner of a ${M.toStringShort()}`] : [])].join('\n');
}

function describe(input) {
  const A = parseMatrix(input, { dimensions: 2 });
  if (Math.max(A.rows(), A.columns()) > MAX_SIDE) {
    throw new Error(`This page takes up to ${MAX_SIDE} rows and columns, and that is a ${A.toStringShort()}.`);
  }
  const lu = algebra.lu(A);
  const texts = {
    shape: `${A.rows()} × ${A.columns()}, ${A.cardinality()} non-zeros`,
    determinant: A.rows() === A.columns() ? determinantText(lu) : 'none: the matrix is not square',
    condition: conditionText(A),
    backend: getBackend(),
    P: factorText(lu.getP()),
    L: factorText(lu.getL()),
    U: factorText(lu.getU()),
  };
  for (const [id, text] of Object.entries(texts)) element(id).textContent = text;
  element('pattern').src = `data:image/svg+xml,${encodeURIComponent(spy(A, { size: 200 }))}`;
}

/** Shows the matrix that `read` gives, or why there is none. */
async function show(read) {
  let problem = '';
  try {
    describe(await read());
  } catch (error) {
    problem = error.message;
  }
  element('error').textContent = problem;
  element('error').hidden = problem === '';
  element('results').hidden = problem !== '';
}

function showFile(file) {
  if (!file) return;
  element('input').value = '';
  element('input').placeholder = `Showing ${file.name}`;
  const stream = file.name.endsWith('.gz') ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file.stream();
  show(async () => new Uint8Array(await new Response(stream).arrayBuffer()));
}

const showTyped = () => show(() => element('input').value);
element('input').addEventListener('input', showTyped);
element('file').addEventListener('change', (event) => showFile(event.target.files[0]));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  showFile(event.dataTransfer.files[0]);
});
showTyped();
