# Third-party dependencies are listed once, in the root package.json, because the root is what users install.
packages:
  - packages/*
onlyBuiltDependencies:
  - esbuild
