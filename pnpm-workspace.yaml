packages:
  - packages/*
  - apps/*
  - compatibility
  - examples

onlyBuiltDependencies:
  - esbuild
