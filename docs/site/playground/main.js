import { Algebra, DComplexAlgebra, DenseDoubleMatrix2D, getBackend, Property } from 'colt-ts';
import { parseMatrix, spy } from 'colt-ts/io';

/** The page computes on its main thread, which a larger dense LU would hold up for seconds. */
const MAX_SIDE = 2100;
/** A complex matrix's condition takes its singular values. */
const MAX_COMPLEX_SIDE = 900;
/** A factor is shown down to this row and column. */
const SHOWN_SIDE = 12;

const algebra = Algebra.DEFAULT;
const element = (id) => document.getElementById(id);
const isComplex = (A) => A.elementType() === 'complex';
const joinParts = ([re, im]) => `${re}${im.startsWith('-') ? '' : '+'}${im}i`;

function rounded(value, digits) {
  return Array.isArray(value)
    ? joinParts(value.map((part) => rounded(part, digits)))
    : String(Number(value.toPrecision(digits)));
}

function determinantText(lu) {
  const { sign, log } = lu.logDet();
  if (!(Math.abs(log) > 700 && Number.isFinite(log))) return rounded(lu.det(), 12);
  const exponent = Math.floor(log / Math.LN10);
  const scaled = (part) =>
    `${rounded(part * Math.exp(log - exponent * Math.LN10), 8)}e${exponent > 0 ? '+' : ''}${exponent}`;
  return Array.isArray(sign) ? joinParts(sign.map(scaled)) : scaled(sign);
}

function conditionText(A) {
  if (isComplex(A)) return `${rounded(DComplexAlgebra.DEFAULT.cond(A), 4)} (2-norm)`;
  if (A.rows() !== A.columns()) return `${rounded(algebra.cond(A), 4)} (2-norm)`;
  const verdict = Property.DEFAULT.isSingular(A) ? ': singular to working precision' : '';
  return `${rounded(1 / algebra.rcond(A), 4)} (1-norm estimate)${verdict}`;
}

function factorText(M) {
  const corner = M.viewPart(0, 0, Math.min(M.rows(), SHOWN_SIDE), Math.min(M.columns(), SHOWN_SIDE));
  const cells = Array.from({ length: corner.rows() }, (_, i) =>
    Array.from(corner.viewRow(i), (cell) => rounded(cell, 5)),
  );
  const widths = cells[0]?.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const lines = cells.map((row) => row.map((cell, j) => cell.padStart(widths[j])).join('  '));
  return [...lines, ...(corner.size() < M.size() ? [`… the corner of a ${M.toStringShort()}`] : [])].join('\n');
}

function describe(input) {
  const type = element('type').value;
  const read = parseMatrix(input, { dimensions: 2, type, variable: element('variable').value.trim() || undefined });
  const maxSide = isComplex(read) ? MAX_COMPLEX_SIDE : MAX_SIDE;
  if (Math.max(read.rows(), read.columns()) > maxSide) {
    throw new Error(`This page takes up to ${maxSide} rows and columns, and that is a ${read.toStringShort()}.`);
  }
  const A = type === 'float' || type === 'int' ? DenseDoubleMatrix2D.from(read) : read;
  const lu = (isComplex(A) ? DComplexAlgebra.DEFAULT : algebra).lu(A);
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

/** Gives the latest input, which is read again when an option changes. */
let latest;

/** Shows the matrix that `read` gives, or why there is none. */
async function show(read = latest) {
  latest = read;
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
  show(() => file.arrayBuffer());
}

const showTyped = () => show(() => element('input').value);
element('input').addEventListener('input', showTyped);
for (const id of ['variable', 'type']) element(id).addEventListener('input', () => show());
element('file').addEventListener('change', (event) => showFile(event.target.files[0]));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  showFile(event.dataTransfer.files[0]);
});
showTyped();
