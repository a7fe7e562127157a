export type * from "./protocol.ts";
export { createLanguageService } from "./service.ts";
