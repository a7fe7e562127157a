import "./index.ts";
import { restoreTheme } from "./styles/index.ts";

restoreTheme();
