import { type AnyNode, type Flow, getContracts } from '@packflow/core'
import { CONVERSATION } from '../flows/served-flow'
import { isFlow, stepsOf } from '../flows/steps-of'

/** The key to which model nodes write their answer, unless they are given another. */
export const RESPONSE = 'response'

/** The ids of the nodes whose text, and whose tool calls, a chat's user sees. */
export interface Audience {
  text: string[]
  tools: string[]
}

/**
 * How many levels below an agent its own steps are: `model`, and `calls/TOOL/arguments`. The nodes of a tool
 * that is a flow are deeper.
 */
const OWN_TURN_DEPTH = 1
const OWN_CALL_DEPTH = 3

const known = new WeakMap<Flow, Audience>()

/**
 * The user sees a node unless it declares its outputs and neither `messages` nor `response` is among them.
 * The user does not see what runs inside an agent's tool.
 */
export function audienceOf(flow: Flow): Audience {
  const audience = known.get(flow) ?? findAudience(flow)
  known.set(flow, audience)
  return audience
}

function findAudience(flow: Flow): Audience {
  const audience: Audience = { text: [], tools: [] }
  for (const { id, path } of stepsOf(flow)) {
    // An agent, or any other sub-flow with working keys, decides whether the steps inside it are shown.
    const agentAt = path.findIndex((node) => isFlow(node) && getContracts(node).workingKeys?.length)
    const speaker = path[agentAt] ?? path.slice(1).findLast((node) => keysWrittenBy(node).length > 0)
    if (speaker && !keysWrittenBy(speaker).some((key) => key === CONVERSATION || key === RESPONSE)) continue
    const depth = agentAt === -1 ? 0 : path.length - 1 - agentAt
    if (depth <= OWN_TURN_DEPTH) audience.text.push(id)
    if (depth <= OWN_CALL_DEPTH) audience.tools.push(id)
  }
  return audience
}

function keysWrittenBy(node: AnyNode): string[] {
  const { outputs, localOutputs } = getContracts(node)
  return Object.keys({ ...outputs, ...localOutputs })
}
