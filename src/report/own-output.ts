/** How each thing that this program writes begins, in every release. */
const BEGINNINGS = [
  /^\{\s*"format": ?1,\s*"(?:summary|shard|path|values": ?\[\s*\{[^\]]*"certified)":/,
  /^\{\s*"\$schema": ?"[^"]*sarif[^"]*",[\s\S]{0,200}"name": ?"derivcheck"/,
  /^# derivcheck report\n/,
  /^<!doctype html>[\s\S]{0,4000}· derivcheck<\/title>/,
  /^<\?xml .*\n<testsuites name="derivcheck"/,
  /^.+:\d+:\d+: step .+ is (?:proved|supported|refuted|undecided|assumed|suspect|unread)\b.*\n {2}(?:\d+ \||claim:)/,
  /^.+: (?:error|warning): .+\n(?:$|\n| {2}\d+ \|)/,
  /^id,.*\bcertified,.*,version\n/,
  /^import mpmath as mp\n/,
];

const ENDINGS = [
  /\nTotal \(\d+ files?[,)].*\n$/,
  /\n\d+ values?, \d+ certified.*\n$/,
  /\nPass mark: .*\n.*: \d+ passed, \d+ failed.*\n$/,
];

/** Whether the text is a report, a table or an explanation that this program wrote. */
export const isOwnOutput = (text: string): boolean =>
  BEGINNINGS.some((pattern) => pattern.test(text.slice(0, 10_000))) ||
  ENDINGS.some((pattern) => pattern.test(text.slice(-1000)));
