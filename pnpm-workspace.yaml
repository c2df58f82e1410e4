packages:
  - packages/*
  - apps/*
  - compatibility

onlyBuiltDependencies:
  - esbuild
