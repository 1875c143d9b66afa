// Parallel Colt's members for the classes that we offer, and those of them that we leave out.
import api from './fixtures/api.json' with { type: 'json' };

const KINDS = ['constructors', 'staticFields', 'staticMethods', 'methods'] as const;

export const CLASSES: Record<
  string,
  { abstract?: boolean; extends?: string } & Partial<Record<(typeof KINDS)[number], string[]>>
> = api.classes;

const lineOf = (name?: string): string[] => (name ? [name, ...lineOf(CLASSES[name].extends)] : []);

/** Each member, with the inherited methods. Its `id` reads `Class.member(types)`, and a constructor is named `new`. */
export const MEMBERS = Object.keys(CLASSES).flatMap((owner) =>
  KINDS.flatMap((kind) =>
    (kind === 'methods' ? lineOf(owner) : [owner]).flatMap((declarer) =>
      (CLASSES[declarer][kind] ?? []).map((signature) => {
        const [head, returns] = signature.split(':');
        const [name, list = ''] = head.split(/[()]/);
        const id = `${owner}.${name ? '' : 'new'}${head}`;
        return {
          id,
          owner,
          kind,
          name,
          returns,
          parameters: list ? list.split(',') : [],
          isInherited: declarer !== owner,
        };
      }),
    ),
  ),
);

/** The members that do not exist, by reason. */
export const ABSENT: Record<string, RegExp> = {
  'transforms are not part of this library': /\.(i?(fft|dct|dst|dht)|get(Fft|Ifft))/,
  'demonstrations that print': /\.(z?demo\d|main)\(/,
  "the bins and histograms are hep.aida's classes": /^DoubleStatistic\.(bin|cube|histogram)\(/,
  "CSparse's own records; getPivot and getColumnPivot give the orders": /\.getSymbolicAnalysis\(/,
  'reflectors are kept by fronts, not as one matrix': /^Sparse\w+QRDecomposition\.get(V|Beta)\(/,
  'no class for dense columns; the strided constructor gives that layout': /\.getColumnMajor\(/,
  'no storage of one hash map for each line': /\.get(Row|Column)CompressedModified\(/,
  'floats, ints and objects have no compressed storage':
    /^Sparse(Float|Int|Object)Matrix2D\.get(Row|Column)Compressed\(|^IntFactory2D\.rowCompressed$/,
};

/** The overloads that an existing member does not have, by reason. */
export const REFUSED: Record<string, RegExp> = {
  'files are read by colt-ts/io': /\(MatrixVectorReader\)/,
  "CSparse's own records": /\.new\(DZ?cs\)/,
  'the functions are a plain object': /Functions\.new\(/,
  'a view is a product of rows and columns; assign and aggregate take lists of cells': /\.viewSelection\(Set\)/,
  'the solvers show a reporter no iterate': /\.monitor\(double,DoubleMatrix1D,int\)/,
};

export const isOn = (list: Record<string, RegExp>, id: string) =>
  Object.values(list).some((pattern) => pattern.test(id));
