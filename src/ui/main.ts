import "./index.ts";
import { restoreLanguage } from "./locale/index.ts";
import { restoreTheme } from "./styles/index.ts";

restoreTheme();
restoreLanguage();
