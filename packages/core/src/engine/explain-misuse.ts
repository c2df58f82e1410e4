import { PackflowError } from '@packflow/base'
import type { NodeError } from '../errors/node-error'
import type { Work } from './work'

/**
 * Replaces the JavaScript engine's message for a common mistake with one that says how to fix it. Other errors
 * are unchanged.
 */
export function explainMisuse(error: NodeError, work: Work): NodeError {
  const problem = error instanceof TypeError && describeMisuse(error.message, work)
  return problem
    ? new PackflowError('UNSUPPORTED_MEMBER', `Node "${work.visit.plan.id}" ${problem}`, { cause: error })
    : error
}

function describeMisuse(message: string, { self, visit }: Work): string | undefined {
  const isPrivateAccess = /private (member|field|method)|^Receiver must be an instance of class/
  if (isPrivateAccess.test(message) && hasPrivateMembers(self)) {
    return "uses a #private member, which the `this` of a visit cannot reach. Write it as an ordinary field or method, with TypeScript's `private` if you like."
  }
  const [, method] = /^(?:backpack|shared|memory)\.((?:un)?pack\w*) is not a function/.exec(message) ?? []
  if (!method || visit.phase === 'exec') return undefined
  return `calls ${method} on the argument of ${visit.phase}, which is memory. Use its keys directly, or write this.${method}(…) in a BackpackNode.`
}

/** Also recognizes the code that esbuild and TypeScript write for private members on older targets. */
function hasPrivateMembers(node: object): boolean {
  for (let type = node.constructor; type; type = Object.getPrototypeOf(type)) {
    if (typeof type === 'function' && /\.#\w|_(private|classPrivate)[A-Z]/.test(String(type))) return true
  }
  return false
}
