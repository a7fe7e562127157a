import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { chosenLanguage, isLanguage, LANGUAGES } from "../locale/index.ts";
import type { MenuItem } from "../menu-item.ts";
import { addressOfPage, editionOf, inChosenLanguage } from "../site-index.ts";
import { icon } from "../styles/index.ts";
import type { Library } from "./library.ts";

export function renderLanguageSwitch(
  library: Library,
  openMenu: (button: HTMLElement, groups: MenuItem[][]) => void,
): TemplateResult {
  const chosen = chosenLanguage();
  const choices = Object.keys(LANGUAGES)
    .filter(isLanguage)
    .map((lang) => ({
      label: LANGUAGES[lang],
      lang,
      checked: lang === chosen,
      act: () => void library.switchLanguage(lang),
    }));
  const note = { label: msg("Translations are model-translated"), enabled: false, act: () => undefined };
  return html`<button
    class="language"
    aria-label=${msg(str`Language: ${LANGUAGES[chosen]}`)}
    aria-haspopup="menu"
    aria-expanded="false"
    @click=${({ currentTarget }: { currentTarget: HTMLElement }) => openMenu(currentTarget, [choices, [note]])}
  >
    ${icon("globe")}<span class="wide">${LANGUAGES[chosen]}</span>
  </button>`;
}

/** Says why the open lesson is in another language than the page. */
export function renderLanguageNote({ page }: Library): TemplateResult | typeof nothing {
  const language = editionOf(page)?.language;
  if (!page || !language || language === chosenLanguage()) return nothing;
  const translation = inChosenLanguage(page);
  if (editionOf(translation)?.language === chosenLanguage()) {
    return html`<p class="language-note" role="note">
      <a href=${addressOfPage(translation.path)}>${msg("Open this lesson in your language.")}</a>
      ${msg("Your edits stay with this version.")}
    </p>`;
  }
  const note =
    language === "en"
      ? msg("This lesson has not been translated yet, so it is shown in English.")
      : msg("This lesson has not been translated yet.");
  return html`<p class="language-note" role="note">${note}</p>`;
}

export const languageStyles = css`
  .heading {
    display: flex;
    gap: 8px;
    align-items: start;
  }

  .heading .contents {
    flex: 1;
    min-width: 0;
  }

  button.language {
    flex: none;
    min-height: 39px;
    margin-inline-start: auto;
    color: var(--muted);
    font-size: 0.875em;
  }

  .language-note {
    margin: 0 0 12px var(--gutter);
    color: var(--muted);
    font-size: 0.875em;
  }

  .language-note a {
    color: var(--accent);
  }

  @media print {
    .heading,
    .language-note {
      display: none;
    }
  }
`;
