export interface MenuItem {
  readonly label: string;
  /** The language of its label, if that is not the page's. */
  readonly lang?: string;
  /** Its key. */
  readonly hint?: string;
  readonly enabled?: boolean;
  /** Makes it a switch. */
  readonly checked?: boolean;
  readonly act: () => void;
}
