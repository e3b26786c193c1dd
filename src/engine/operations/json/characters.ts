// The codes of the characters that give JSON its structure.

/** `"` */
export const QUOTE = 34;
/** `\` */
export const BACKSLASH = 92;
/** `[` */
export const OPEN_BRACKET = 91;
/** `]` */
export const CLOSE_BRACKET = 93;
/** `{` */
export const OPEN_BRACE = 123;
/** `}` */
export const CLOSE_BRACE = 125;
