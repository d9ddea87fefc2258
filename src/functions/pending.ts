import type { Ball } from "../numeric/ball.js";
import { Indeterminate } from "../numeric/failure.js";

export const ball = new Proxy({} as Record<string, (...args: (Ball | number)[]) => Ball>, {
  get: () => () => {
    throw new Indeterminate("this function has no evaluator yet");
  },
});
