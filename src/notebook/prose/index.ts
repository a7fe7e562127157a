// Apart from the folder's other exports, so that only those who render Markdown load its parser.

export { lexMarkdown, linkDefinitionsOf, markdownToHtml, type LinkDefinitions } from "./references.ts";
