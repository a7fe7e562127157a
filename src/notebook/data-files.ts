/**
 * The most that one data file may hold, after inflating: over 500 MiB, and within what a JavaScript string holds.
 * The page refuses a larger one without waking the engine.
 */
export const MAX_FILE_BYTES = 525_000_000;
