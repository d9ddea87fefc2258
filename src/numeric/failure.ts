// Failures are frequent while sampling and subdividing, so they do not extend Error, which would capture a stack.

/** The function is undefined at every point of the ball. */
export class OutsideDomain {
  constructor(readonly message: string) {}
}

/** The function may be undefined somewhere in the ball, or has no finite enclosure at this precision. */
export class Indeterminate {
  constructor(readonly message: string) {}
}
