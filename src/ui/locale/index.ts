export { chooseLanguage, chosenLanguage, restoreLanguage } from "./chosen-language.ts";
export { courseIn, editionsOf, folderOf, type Edition } from "./editions.ts";
export { isLanguage, LANGUAGES, type Language } from "./languages.ts";
export { LocalizedElement } from "./localized-element.ts";
export { currentLocale, fixLabel, formatCount, translateFailure, translateMessages } from "./translate.ts";
