import { PackflowError } from '@packflow/base'
import type { DataFlowFinding } from '@packflow/contracts'
import { analyzeRestOfRun, type GraphNode, type Position } from '@packflow/contracts/internal'
import type { FlowJson, Plan, PlanNode } from '@packflow/core/internal'
import type { JournalReader } from '../journal/journal-reader'
import type { RunChanges } from './check-run'
import { readPosition } from './read-position'
import { describePlan, membersOf } from './stored-graph'
import { textsOf } from './texts-of'

const MAX_LISTED = 10

/**
 * Throws if a change to the flow has left the rest of the run without a value that it needs. Returns the other
 * findings as warnings. A value that was already missing before the change is only a warning, since `start` did not
 * refuse it either.
 */
export function checkInputs(
  runId: string,
  reader: JournalReader,
  plan: Plan,
  { rename, secretKeys, allowChanges }: RunChanges & { rename: (id: string) => string },
): string[] {
  const position = readPosition(reader, plan, rename, secretKeys)
  if (!position) return []
  const findings = analyzeRestOfRun(position)
  if (findings.length === 0) return []
  const [before, after] = [traitsOf(reader.graph as FlowJson, rename), traitsOf(describePlan(plan).graph)]
  const changed = new Set([...onlyIn(before, after), ...onlyIn(after, before)])
  const isNew = ({ key, route }: DataFlowFinding): boolean =>
    changed.has(`key ${key}`) || route.slice(0, -1).some((id) => changed.has(`node ${id}`))
  const suspects = findings.filter(isNew)
  const unsure = new Set(
    suspects.flatMap(({ severity, key }) => (severity === 'error' || allowChanges ? [] : (key ?? []))),
  )
  const unwritten = new Set([...unsure].flatMap((key) => findUnwritten(position, key).map(nameOf)))
  const refused = suspects.filter((finding) => finding.severity === 'error' || unwritten.has(nameOf(finding)))
  if (refused.length > 0) throw unmetInputsError(runId, refused)
  return findings.map(({ issue }) => issue)
}

/** Maps each declaration and edge of the graph to the key or node whose data flow it affects. */
function traitsOf(graph: FlowJson, rename = (id: string): string => id): Map<string, string> {
  const traits = new Map<string, string>()
  for (const member of [{ ...graph.flow, id: '' }, ...membersOf(graph)]) {
    const { id, inputs, outputs, localOutputs, forks = [] } = member
    const lists = Object.entries({ inputs, outputs, localOutputs }).concat(
      forks.map(({ action, keys }) => [`fork ${action}`, keys]),
    )
    for (const [list, keys = []] of lists)
      for (const { key, schema, optional } of keys)
        traits.set(JSON.stringify([rename(id), list, key, schema, optional]), `key ${key}`)
  }
  for (const { source, action, target, mappings } of [...graph.links, ...graph.groupLinks])
    traits.set(JSON.stringify([rename(source), action, rename(target), mappings]), `node ${rename(source)}`)
  return traits
}

function onlyIn(traits: Map<string, string>, others: Map<string, string>): string[] {
  return [...traits].flatMap(([trait, subject]) => (others.has(trait) ? [] : subject))
}

/**
 * Finds where `key` is needed and never written. A node that declares no outputs, as most questions do, might write
 * any key, and would hide every missing input after it. So here it counts as a writer only if its code or settings
 * mention the key.
 */
function findUnwritten(position: Position, key: string): DataFlowFinding[] {
  const word = new RegExp(`(?<![\\w$])${key.replace(/\W/g, '\\$&')}(?![\\w$])`)
  const verdicts = new Map<GraphNode, boolean>()
  const mayWrite = (node: GraphNode): boolean => {
    if (!verdicts.has(node))
      verdicts.set(node, node.opaque && textsOf(node as PlanNode).some((text) => word.test(text)))
    return verdicts.get(node) as boolean
  }
  return analyzeRestOfRun(position, mayWrite).filter(
    (finding) => finding.key === key && finding.severity === 'error',
  )
}

function nameOf({ kind, nodeId, key }: DataFlowFinding): string {
  return JSON.stringify([kind, nodeId, key])
}

function unmetInputsError(runId: string, findings: readonly DataFlowFinding[]): PackflowError {
  const lines = findings.slice(0, MAX_LISTED).map(({ issue }) => `  - ${issue}\n`)
  if (findings.length > MAX_LISTED) lines.push(`  … and ${findings.length - MAX_LISTED} more\n`)
  const keys = [...new Set(findings.slice(0, MAX_LISTED).flatMap(({ key }) => key ?? []))]
  const setThem = `Resume it with { set: { ${keys.map((key) => `"${key}": …`).join(', ')} } }`
  const advice = findings.some(({ severity }) => severity === 'error')
    ? { kind: 'set-values', text: `${setThem}.`, keys }
    : {
        kind: 'set-or-allow',
        text: `${setThem}, or with { allowChanges: true } if a node does write it.`,
        keys,
      }
  const message = `The flow has changed, and run "${runId}" does not hold all that the rest of it needs:\n${lines.join('')}`
  return Object.assign(new PackflowError('UNMET_INPUTS', message, { advice }), {
    runId,
    findings: findings.map((finding) => ({ ...finding })),
  })
}
