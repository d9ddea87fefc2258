/** A pattern that matches just this text. */
export const literally = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
