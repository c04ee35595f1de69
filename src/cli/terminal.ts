/** Returns to the start of the line and erases it. */
export const CLEAR_LINE = '\r\x1b[K';
