import { withWorkspace, type Workspace } from '@colt-ts/kernels';

/** The numeric work on the fronts of one factorization. */
export interface FrontWork {
  /** The scratch cells that front f needs, once its children are done. */
  cellsNeeded(f: number): number;
  /** Assembles, eliminates and stores front f. False if the factorization cannot go on. */
  process(f: number, workspace: Workspace): boolean;
}

/** Processes the fronts in order, and moves to a larger workspace when pivoting makes one outgrow the plan. */
export function sweepFronts(count: number, plannedCells: number, operation: string, work: FrontWork): boolean {
  let f = 0;
  let alive = true;
  for (let cells = plannedCells; alive && f < count;) {
    withWorkspace(cells, operation, (workspace) => {
      const processNext = (): boolean => work.process(f++, workspace);
      while (alive && f < count && work.cellsNeeded(f) <= cells) alive = workspace.scoped(processNext);
    });
    if (alive && f < count) cells = Math.ceil(1.25 * work.cellsNeeded(f));
  }
  return alive;
}
