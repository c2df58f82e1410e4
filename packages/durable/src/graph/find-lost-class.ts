import { decodeValue, encodeValue } from '@packflow/base'
import type { PlanNode } from '@packflow/core/internal'
import { storableError } from '../heap/parts'
import { textsOf } from './texts-of'

const testedNames = new WeakMap<readonly PlanNode[], Set<string>>()

/**
 * An error that is stored comes back with its name and fields, but not with a class of the user's own. If one
 * of the nodes tests for such a class with `instanceof`, this returns the class's name.
 */
export function findLostClass(error: Error, nodes: readonly PlanNode[]): string | undefined {
  const names = testedNames.get(nodes) ?? findTestedNames(nodes)
  testedNames.set(nodes, names)
  for (let type = error.constructor; type; type = Object.getPrototypeOf(type)) {
    if (names.has(type.name) && !(decodeValue(encodeValue(storableError(error))) instanceof type))
      return type.name
  }
  return undefined
}

function findTestedNames(nodes: readonly PlanNode[]): Set<string> {
  const code = nodes.flatMap((node) => [
    ...textsOf(node),
    ...Object.values(node.definition.options).filter((option) => typeof option === 'function'),
  ])
  const tests = [...new Set(code)].join('\n').matchAll(/instanceof\s+(?:[\w$]+\.)*([\w$]+)/g)
  return new Set(Array.from(tests, ([, name]) => name as string))
}
