import { InputError } from "../../src/base/input-error.js";
import { serve } from "../../src/run/serve.js";

serve({
  echo: (input) => input,
  hang: (beats, heartbeat) => {
    for (let i = 0; i < beats; i++) heartbeat(0.01);
    for (;;);
  },
  hoard: () => {
    const hoard = [];
    for (;;) hoard.push(new Array(100_000).fill(0.5));
  },
  refuse: () => {
    throw new InputError("ill-formed");
  },
  crash: () => {
    throw new TypeError("a bug");
  },
});
