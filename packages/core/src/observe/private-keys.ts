import type { PlanNode } from '../plan/plan'

const known = new WeakMap<PlanNode, readonly string[]>()

/**
 * The working keys of a node, and of the flows around it that share its local store. A key that one of their
 * owners also has in a contract, such as an agent's conversation, is the user's and is not among them.
 */
export function privateKeysOf(plan: PlanNode): readonly string[] {
  let keys = known.get(plan)
  if (keys) return keys
  const working: string[] = []
  const declared = new Set<string>()
  for (let node: PlanNode | undefined = plan; node; node = node.parent) {
    const { definition, checkedInputs, outputs, localOutputs, inner } = node
    working.push(...definition.workingKeys)
    if (definition.workingKeys.length > 0)
      for (const key of Object.keys({ ...checkedInputs, ...outputs, ...localOutputs })) declared.add(key)
    if (node !== plan && inner?.isolated) break
  }
  keys = working.filter((key) => !declared.has(key))
  known.set(plan, keys)
  return keys
}
