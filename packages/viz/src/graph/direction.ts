import type { OptionRule } from '@packflow/base'

/** Left to right, or top to bottom. */
export type Direction = 'LR' | 'TB'

export const isDirection: OptionRule = [(value) => value === 'LR' || value === 'TB', '"LR" or "TB"']
