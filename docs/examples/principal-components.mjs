// A principal component analysis: centre each column and scale it to length 1, then take the SVD.
import { Algebra, Functions as F } from 'colt-ts';
import { readCsv } from 'colt-ts/node';

const algebra = Algebra.DEFAULT;
const { matrix: data, columnNames } = readCsv(process.argv[2] ?? new URL('houses.csv', import.meta.url));

const means = data.aggregateColumns(F.plus, F.div(data.rows()));
data.assignRows(means, F.minus);
const lengths = data.aggregateColumns(F.plus, F.square).assign(F.sqrt);
data.assignRows(lengths, F.div);

const svd = algebra.svd(data);
const loadings = svd.getV();
svd.getSingularValues().forEach((value, k) => {
  const share = (100 * value ** 2) / data.columns();
  const weights = columnNames.map((name, j) => `${name} ${loadings.get(j, k).toFixed(3)}`);
  console.log(`component ${k + 1}: ${share.toFixed(1)}% of the variance; ${weights.join(', ')}`);
});

const scores = data.zMult(loadings.viewPart(0, 0, data.columns(), 2));
console.log(`The three rows lowest on the first component:\n${scores.viewSorted(0).viewPart(0, 0, 3, 2)}`);
