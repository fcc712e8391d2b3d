// Loading this library takes longer than drawing most tables, so `width.ts` turns to it only for unusual characters.
export { default as stringWidth } from "string-width";
