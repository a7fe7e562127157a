import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { SiteNotebook } from "../../notebook/index.ts";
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

/** The notes above a lesson, about its language and about work on it that is kept under another name. */
export function renderLessonNotes(library: Library): TemplateResult {
  return html`${renderLanguageNote(library)}${library.related?.translations.map(renderTranslationNote)}
  ${renderFormerNote(library)}`;
}

function renderTranslationNote(translation: SiteNotebook): TemplateResult {
  const language = LANGUAGES[editionOf(translation)?.language ?? "en"];
  return html`<p class="language-note" role="note">
    ${msg("Each language keeps its own work.")}
    <a href=${addressOfPage(translation.path)}>${msg(str`Open your work on this lesson in ${language}.`)}</a>
  </p>`;
}

function renderFormerNote(library: Library): TemplateResult | typeof nothing {
  const former = library.related?.former;
  if (!former) return nothing;
  return html`<p class="language-note" role="note">
    ${msg(str`You have work on ${former.fileName}, which is no longer published.`)}
    <button class="outlined" @click=${() => library.restoreFormer()}>${msg("Restore it here")}</button>
  </p>`;
}

/** Says why the open lesson is in another language than the page. */
function renderLanguageNote({ page }: Library): TemplateResult | typeof nothing {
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
