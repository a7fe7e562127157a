/** The largest data file that is read, after inflating. The page refuses a larger one without waking the engine. */
export const MAX_FILE_BYTES = 525_000_000;
