import { isReservedKey } from '@packflow/backpack/internal'
import { checkOptions, isCallback, isFlag, isRecord, PackflowError } from '@packflow/base'
import type { NodeLike } from './node-like'

/** The action of the edge that `join` makes. */
export const JOIN = '$join'

/** The target key, or the target key with a function that makes its value from the source's. */
// biome-ignore lint/suspicious/noExplicitAny: the source's type is the caller's to state
export type MappingTarget = string | { to: string; transform?: (value: any) => unknown }

export interface EdgeOptions {
  /** `{ source: target }`, applied when the edge is taken. A target is in the same store as its source. */
  mappings?: Readonly<Record<string, MappingTarget>>
  /** Lets these mappings overwrite a different value, and write to a target that other edges also map to. */
  allowConflicts?: boolean
}

export interface Mapping {
  readonly source: string
  readonly target: string
  readonly transform: ((value: unknown) => unknown) | undefined
}

export interface Edge<Target = NodeLike> {
  readonly action: string
  readonly to: Target
  readonly mappings: readonly Mapping[]
  readonly allowConflicts: boolean
  /**
   * Set if the edge has a rule, which tests the exec result. The first rule that matches overrides the action
   * of `post`.
   */
  readonly matches?: (execResult: unknown) => boolean
}

export function createEdge(
  fromId: string,
  action: string,
  to: NodeLike,
  options?: EdgeOptions,
  matches?: Edge['matches'],
): Edge {
  if (options === undefined) return { action, to, mappings: [], allowConflicts: false, matches }
  const owner = `The "${action}" edge of "${fromId}"`
  checkOptions(owner, options, { mappings: isRecord, allowConflicts: isFlag })
  const mappings = Object.entries(options.mappings ?? {}).map(([source, given]): Mapping => {
    const target = isRecord[0](given) ? (given as Exclude<MappingTarget, string>) : { to: given as string }
    checkOptions(
      `${owner}, mapping "${source}"`,
      { ...target, to: target.to ?? null },
      {
        to: [(key) => typeof key === 'string' && key !== '', 'the name of the target key'],
        transform: isCallback,
      },
    )
    if (isReservedKey(source) || isReservedKey(target.to)) {
      throw new PackflowError(
        'RESERVED_KEY',
        `${owner} cannot map "local" or "clone", which are part of Memory.`,
      )
    }
    return { source, target: target.to, transform: target.transform }
  })
  return { action, to, mappings, allowConflicts: options.allowConflicts ?? false, matches }
}
