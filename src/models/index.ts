export { type Disturbances, disturbanceThresholds, type Thresholds } from "./affine/disturbance.js";
export { type DisturbedGrowth, type InvariantLaw, invariantLaw } from "./affine/invariant-law.js";
export type { RandomLaw } from "./affine/noise.js";
export { type AffineRecursion, affineMoments, type BrandtCondition, brandtCondition } from "./affine/recursion.js";
export type { Diffusion } from "./density/diffusion.js";
export {
  type Extremum,
  type GammaApproximation,
  gammaApproximations,
  type StationaryDensity,
  stationaryDensity,
} from "./density/stationary.js";
export { type Equilibria, type GammaModel, powerLogisticEquilibria, rickerEquilibria } from "./gamma-equilibria.js";
export { ModelError, type Real } from "./inputs.js";
export type { Precision } from "./rounding.js";
export { type SmallNoiseMoments, smallNoiseMoments } from "./small-noise/moments.js";
export type { RandomMap } from "./small-noise/random-map.js";
