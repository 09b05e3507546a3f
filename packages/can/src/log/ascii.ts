// The characters that the readers look for, as bytes.
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const OPENING = 0x28;
export const CLOSING = 0x29;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const UPPER_R = 0x52;
export const UPPER_T = 0x54;
export const UNDERSCORE = 0x5f;
export const LOWER_R = 0x72;
