// A principal component analysis: standardize each column through its view, then take the SVD.
import { Algebra, Functions as F } from 'colt-ts';
import { readCsv } from 'colt-ts/node';

const algebra = Algebra.DEFAULT;
const { matrix: data, columnNames } = readCsv(process.argv[2] ?? new URL('houses.csv', import.meta.url));

for (let j = 0; j < data.columns(); j++) {
  const column = data.viewColumn(j);
  column.assign(F.minus(column.zSum() / column.size()));
  column.assign(F.div(algebra.norm2(column)));
}

const svd = algebra.svd(data);
const loadings = svd.getV();
svd.getSingularValues().forEach((value, k) => {
  const share = (100 * value ** 2) / data.columns();
  const weights = columnNames.map((name, j) => `${name} ${loadings.get(j, k).toFixed(3)}`);
  console.log(`component ${k + 1}: ${share.toFixed(1)}% of the variance; ${weights.join(', ')}`);
});

const scores = data.zMult(loadings.viewPart(0, 0, data.columns(), 2));
console.log(`The three rows lowest on the first component:\n${scores.viewSorted(0).viewPart(0, 0, 3, 2)}`);
