import type { Flow } from '@packflow/core'
import { definitionOf, isNode } from '@packflow/core/internal'

export function isFlow(value: unknown): value is Flow {
  return isNode(value) && definitionOf(value).graph !== undefined
}
