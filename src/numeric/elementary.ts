export { pi } from "./constants.js";
export { exp, expm1, log, log1p } from "./exponential.js";
export { acosh, asinh, atanh, cosh, sinh, tanh } from "./hyperbolic.js";
export { ceil, floor, max, mayBeInteger, min, sign } from "./piecewise.js";
export { nthRoot, pow, powInteger, sqrt } from "./power.js";
export { acos, asin, atan, cos, cosPi, sin, sinPi, tan } from "./trigonometric.js";
