import { expose } from "comlink";
import { createLanguageService, type Typings } from "../src/language/index.ts";

/** Filled in by the build. */
declare const KINDLING_TYPINGS: Typings;

expose(createLanguageService(KINDLING_TYPINGS));
