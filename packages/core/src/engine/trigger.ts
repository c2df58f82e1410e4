import type { LocalStore } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'

/** An action that a visit takes. */
export interface Trigger {
  readonly action: string
  /** Captured forking data. */
  readonly data?: AnyRecord | undefined
  /** Set when the visit failed, and takes its error edge. */
  readonly error?: Error | undefined
  /** Set when it has come out of a sub-flow with a local store of its own. */
  readonly local?: LocalStore | undefined
}

/** What a visit takes when it names no action. Unlike a `default` that is named, it never exits a flow. */
export const IMPLICIT_DEFAULT: Trigger = { action: 'default' }
