export { exerciseFrameStyles, withFrames } from "./frame.ts";
