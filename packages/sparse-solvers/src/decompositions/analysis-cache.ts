import { IllegalArgumentError } from '@colt-ts/kernels';
import { liesWithin, type Pattern } from '../basics/compressed.js';

/** Remembers the analysis of a pattern for the matrices that follow. */
export class AnalysisCache<Analysis> {
  private pattern?: Pattern;
  private analysis?: Analysis;

  /** The analysis, if it covers A. Refuses a matrix of another shape. */
  lookUp(operation: string, A: Pattern): Analysis | undefined {
    if (!this.pattern) return undefined;
    const { rows, columns } = this.pattern;
    if (A.rows === rows && A.columns === columns) return liesWithin(A, this.pattern) ? this.analysis : undefined;
    throw new IllegalArgumentError(
      `${operation}: the matrix must be ${rows} x ${columns}, but is ${A.rows} x ${A.columns}`,
    );
  }

  /** Keeps a new analysis with its pattern. One that is reused keeps the larger pattern that it was made for. */
  keep({ rows, columns, starts, indexes }: Pattern, analysis: Analysis | undefined): void {
    if (analysis && analysis === this.analysis) return;
    this.pattern = { rows, columns, starts, indexes };
    this.analysis = analysis;
  }
}
