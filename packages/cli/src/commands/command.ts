import type { Matrix, WriteOptions } from '@colt-ts/io';
import type { Job } from '../job.js';
import type { OptionSpecs } from '../option-specs.js';

export type Fact = number | string | boolean | readonly (number | string)[];

/** What a command has found. Its JSON form has a member for each fact and each matrix. */
export interface Result {
  facts?: Record<string, Fact | undefined>;
  matrices?: Record<string, Matrix>;
  /** Replaces the readable form. */
  text?: string;
  /** Replaces the members of the JSON form. */
  json?: Record<string, Fact | Matrix | undefined>;
  /** For writing a lone matrix. Without them, an archive names each matrix by its key. */
  writeOptions?: WriteOptions;
}

/** What a command does with `--type complex`, and which of its own options it then takes. */
export interface ComplexForm {
  options: string[];
  run(job: Job): Result;
}

export interface Command {
  name: string;
  /** For the help; optional ones are in brackets. */
  operands: string[];
  summary: string;
  example: string;
  options: OptionSpecs;
  /** What the result holds. A `file` is one matrix that has no readable form. */
  gives: 'facts' | 'picture' | 'matrices' | 'file';
  run(job: Job): Result;
  /** Unless `run` takes any element type. */
  complex?: ComplexForm;
}
