/** A fault in what the user wrote, as opposed to a fault in this program. */
export class InputError extends Error {
  /** `offset` counts characters from the start of the text that was being read. */
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}
