// A linear regression from a CSV file. The last column is fitted to the others; houses.csv is made-up data.
import { Algebra, DoubleFactory2D, Functions as F } from 'colt-ts';
import { readCsv } from 'colt-ts/node';

const algebra = Algebra.DEFAULT;
const { matrix: table, columnNames } = readCsv(process.argv[2] ?? new URL('houses.csv', import.meta.url));
const [n, k] = [table.rows(), table.columns() - 1];

const y = table.viewColumn(k);
const X = DoubleFactory2D.dense.appendColumns(DoubleFactory2D.dense.make(n, 1, 1), table.viewPart(0, 0, n, k));
const coefficients = algebra.solve(X, y);

const unexplained = X.zMult(coefficients).aggregate(y, F.plus, F.chain(F.square, F.minus));
const total = y.aggregate(F.plus, F.chain(F.square, F.minus(y.zSum() / n)));

// The coefficients' covariance is σ² (XᵀX)⁻¹ = σ² R⁻¹ R⁻ᵀ, so each standard error is σ times a row norm of R⁻¹.
const sigma = Math.sqrt(unexplained / (n - k - 1));
const inverseR = algebra.inverse(algebra.qr(X).getR());

['intercept', ...columnNames.slice(0, k)].forEach((name, j) => {
  const error = sigma * algebra.norm2(inverseR.viewRow(j));
  console.log(`${name.padEnd(10)} ${coefficients.get(j).toFixed(4).padStart(9)} ± ${error.toFixed(4)}`);
});
console.log(`R² = ${(1 - unexplained / total).toFixed(4)}`);
