import { hideSecrets } from './hide-secrets'
import { printNote } from './print'

/** The stack of an error and of each of its causes, where "fetch failed" keeps its reason. */
export function printStack(error: unknown): void {
  const seen = new Set<Error>()
  for (let each = error; each instanceof Error && !seen.has(each); each = each.cause) {
    printNote(hideSecrets(`${seen.size > 0 ? 'Caused by: ' : ''}${each.stack ?? each}`))
    seen.add(each)
  }
}
