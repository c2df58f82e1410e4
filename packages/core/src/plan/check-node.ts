import { type AnyRecord, isRecord, isTextList, PackflowError } from '@packflow/base'
import { checkOptionValues } from '@packflow/base/internal'
import { assertContract } from '@packflow/contracts/internal'
import type { Declarations } from '../definition/definition'
import type { NodeLike } from '../definition/node-like'
import { COMMON_RULES } from '../definition/node-options'
import { findRoute, formatRoute } from './find-route'
import type { PlanNode } from './plan'

const PHASES = ['prep', 'exec', '_exec', 'execFallback', 'post']
const OPTIONS_MISTAKEN_FOR_FIELDS = ['id', 'namespace', 'params', 'maxRetries']
const DECLARATION_RULES = { ...COMMON_RULES, forks: isRecord, actions: isTextList }

export function assertDeclarations(declarations: Declarations, id: string): void {
  const { inputs, outputs, localOutputs, forks, actions, namespaceSegment: namespace } = declarations
  if (forks !== undefined || actions !== undefined || namespace !== undefined)
    checkOptionValues(`Node "${id}"`, { forks, actions, namespace }, DECLARATION_RULES)
  if (inputs !== undefined) assertContract(inputs, `The inputs of node "${id}"`)
  if (outputs !== undefined) assertContract(outputs, `The outputs of node "${id}"`)
  if (localOutputs !== undefined) assertContract(localOutputs, `The localOutputs of node "${id}"`)
  if (!forks) return
  for (const [action, contract] of Object.entries(forks)) {
    assertContract(contract, `The forks of node "${id}" on "${action}"`)
  }
}

/** Refuses members that would silently get the wrong `this`, or never be used. */
export function assertMembers(node: NodeLike, id: string, isFlow: boolean): void {
  const members = node as unknown as AnyRecord
  const refuse = (problem: string): never => {
    throw new PackflowError('UNSUPPORTED_MEMBER', `Node "${id}" ${problem}`)
  }
  for (const name of Object.getOwnPropertyNames(node)) {
    if (PHASES.includes(name) && isTiedToThis(members[name])) {
      refuse(
        `has ${name} as an arrow field or bound function, which misses the \`this\` of each visit. Write it as a method: ${name}(…) { … }.`,
      )
    }
    if (OPTIONS_MISTAKEN_FOR_FIELDS.includes(name))
      refuse(`has a field "${name}", which hides the option. Pass it on instead: super({ ${name} }).`)
  }
  if (isFlow && 'exec' in node)
    refuse('is a flow, whose exec is its graph. Move the work into a node, or into prep or post.')
}

function isTiedToThis(phase: unknown): boolean {
  if (typeof phase !== 'function') return false
  const source = Function.prototype.toString.call(phase)
  const isArrow = /^(async\b\s*)?(\(|[\w$]+\s*=>)/.test(source)
  const code = source.replace(/'(\\.|[^'\\\n])*'|"(\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g, '')
  return phase.name.startsWith('bound ') || (isArrow && /\bthis\b/.test(code))
}

export function assertJoin(node: PlanNode): void {
  const { join } = node
  if (!join) return
  const route = findRoute(
    node,
    node.edges.map(({ to }) => to),
    (reached) => reached === node || reached === join,
  )
  if (!route) return
  const problem =
    route.at(-1) === node.id
      ? `leads back to it. To repeat, loop from "${join.id}"`
      : `leads into it. Remove that edge: the join runs "${join.id}" once the branches end`
  const message = `"${node.id}" joins into "${join.id}", but its branch ${formatRoute(route)} ${problem}.`
  throw blameNode(node.id, new PackflowError('INVALID_JOIN', message))
}

/**
 * Adds `invalidNodeId` to an error about a graph, so that the loader can point to that node in the flow file.
 */
export function blameNode(id: string, error: unknown): unknown {
  return error instanceof PackflowError ? Object.assign(error, { invalidNodeId: id }) : error
}
