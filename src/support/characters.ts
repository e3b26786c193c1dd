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

/** A space. Every code below it is a control character. */
export const SPACE = 32;

/** `,` */
export const COMMA = 44;

/** `.` */
export const POINT = 46;

/** `0` */
export const ZERO = 48;

/** `9` */
export const NINE = 57;

/** `E` */
export const UPPER_E = 69;

/** `e` */
export const LOWER_E = 101;

/** `-` */
export const MINUS = 45;
