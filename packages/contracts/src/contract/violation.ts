/** Everything that is wrong with one key. An error inside the value starts with its path: `0.views: …`. */
export interface Violation {
  readonly key: string
  readonly errors: string[]
}

/** The error for a key that has no value. It replaces each schema library's own wording. */
export const MISSING = 'Required, but missing'
