export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

/** Silent in a short run. A terminal gets one line that is rewritten; a log gets a new line every few seconds. */
export function startProgress(): Progress {
  const start = performance.now();
  let state = "checking";
  let isOnScreen = false;
  let lastLogged = 0;
  const timer = setInterval(() => {
    const seconds = Math.round((performance.now() - start) / 1000);
    if (process.stderr.isTTY) {
      process.stderr.write(`\r${state}, ${seconds} s\x1b[K`);
      isOnScreen = true;
    } else if (seconds >= lastLogged + 5) {
      process.stderr.write(`${state}, ${seconds} s\n`);
      lastLogged = seconds;
    }
  }, 1000);
  const stop = (): void => {
    clearInterval(timer);
    process.off("exit", stop);
    if (isOnScreen) process.stderr.write("\r\x1b[K");
  };
  process.on("exit", stop);
  const update = (done: number, total: number): void => {
    state = `checked ${done} of ${total}`;
  };
  return { update, stop };
}
