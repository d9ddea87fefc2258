// One test file, so that the prover and the evaluator are loaded and compiled once.
import "./calculus-integrals.js";
import "./calculus-methods.js";
import "./calculus-series.js";
