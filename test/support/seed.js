import fc from "fast-check";

fc.configureGlobal({ seed: 20_210_503, numRuns: 100 });
