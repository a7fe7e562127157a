import type { Command } from "./command.ts";
import { COMMANDS } from "./table.ts";

type Press = Pick<
  KeyboardEvent,
  "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey" | "repeat" | "timeStamp"
>;

/** How long the first half of `D D` waits for the second. */
const CHORD_MS = 1000;

const BY_KEY = new Map(
  Object.values<Command>(COMMANDS).flatMap((command) => (command.keys ?? []).map((key) => [key, command] as const)),
);

/** Gives a function that finds the command for each press in turn. */
export function keyReader(): (press: Press, isOnCell: boolean) => Command | undefined {
  let last: { readonly name: string; readonly time: number } | undefined;
  return (press, isOnCell) => {
    if (press.key === "Shift") return undefined;
    const name = nameOf(press);
    // A key that is only held down must not delete cell after cell.
    const first = last && !press.repeat && press.timeStamp - last.time < CHORD_MS ? last.name : "";
    const command = BY_KEY.get(`${first} ${name}`) ?? BY_KEY.get(name);
    last = isOnCell && !command ? { name, time: press.timeStamp } : undefined;
    return isOnCell || command?.whileTyping ? command : undefined;
  };
}

function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: Press): string {
  const isMod = ctrlKey || metaKey;
  // On a layout with no Latin letters, a key goes by where it is.
  const latin = /^(?![a-z])\p{L}$/iu.test(key) && code.startsWith("Key") ? code.slice(3) : key;
  const name = isMod && key === "_" ? "-" : latin.length === 1 ? latin.toUpperCase() : latin;
  // Shift is how "?" is typed, and on some layouts a digit.
  const isShifted = shiftKey && (isMod || /^[A-Z]/.test(name));
  return [isMod && "Mod", altKey && "Alt", isShifted && "Shift", name].filter(Boolean).join("+");
}

/** A key of the table as it is printed on the reader's keyboard. */
export function spellKey(key: string, isApple = /Mac|iPhone|iPad/.test(navigator.userAgent)): string {
  const spellings: Readonly<Record<string, string>> = {
    Mod: isApple ? "⌘" : "Ctrl",
    Alt: isApple ? "⌥" : "Alt",
    ArrowUp: "↑",
    ArrowDown: "↓",
    Escape: "Esc",
  };
  return key.replace(/\w+/g, (word) => spellings[word] ?? word);
}
