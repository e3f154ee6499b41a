import { signal } from "@preact/signals";

/** Set to put the keyboard in the cursor's cell. Whatever shows that cell takes it, and resets it. */
export const focusWanted = signal(false);
