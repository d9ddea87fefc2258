import fc from "fast-check";
import { expect, it } from "vitest";
import { inLanes } from "../../src/run/lanes.js";

it("does each item once, within the width, and keeps the order of the results", async () => {
  const delays = fc.array(fc.nat(6), { maxLength: 40 });
  const property = fc.asyncProperty(delays, fc.integer({ min: 1, max: 5 }), async (turns, width) => {
    const places = turns.map((_, place) => place);
    const started = [];
    let underWay = 0;
    const results = await inLanes(places, width, async (place) => {
      started.push(place);
      expect(++underWay).toBeLessThanOrEqual(width);
      for (let turn = 0; turn < turns[place] ** 2; turn++) await undefined;
      underWay--;
      return `item ${place}`;
    });
    expect(results).toEqual(places.map((place) => `item ${place}`));
    expect(started.sort((a, b) => a - b)).toEqual(places);
  });
  await fc.assert(property, { seed: 1 });
});

it("lets other lanes take over from one that is held up", async () => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const finished = [];
  await inLanes([0, 1, 2, 3, 4, 5], 2, async (item) => {
    if (item === 0) await held;
    if (finished.push(item) === 5) release();
  });
  expect(finished.at(-1)).toBe(0);
});
