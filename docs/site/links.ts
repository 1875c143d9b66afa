// A playground address carries its program in the fragment, which no server sees.

export const fragmentOf = (code: string): string => `#${new URLSearchParams({ code })}`;

export const codeIn = (fragment: string): string | null => new URLSearchParams(fragment.slice(1)).get('code');

/** The playground with `code` in it, from the root of the site. */
export const playgroundUrl = (code: string): string => `playground.html${fragmentOf(code)}`;

/** What a program in the playground can import. */
export const MODULE_NAMES = ['colt-ts', 'colt-ts/io', 'colt-ts/parallel-colt', 'playground'] as const;
