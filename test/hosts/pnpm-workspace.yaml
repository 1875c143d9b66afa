# A workspace of its own, so that `npm test` installs none of this.
onlyBuiltDependencies:
  - bun
  - deno
  - workerd
