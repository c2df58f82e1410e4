import type { GraphGroup, GraphLink, GraphNode } from '@packflow/core/internal'

const KIND_WORDS: Record<(GraphNode | GraphGroup)['kind'], string> = {
  node: '',
  batch: 'batch',
  'parallel-batch': 'parallel batch',
  ask: 'asks',
  flow: '',
  'parallel-flow': 'parallel',
  'batch-flow': 'batch',
  'parallel-batch-flow': 'parallel batch',
}

/** The built-in classes, which say no more than the kind does. */
const PLAIN_TYPE = /^((Parallel)?(Batch)?(Node|Flow)|AskNode|SleepNode|DefinedNode)$/

/**
 * The caption under a name: the node's type and kind, unless they are the defaults or the name already says
 * them.
 */
export function captionOf({
  name,
  type,
  kind,
  isTimer,
}: Pick<GraphNode | GraphGroup, 'name' | 'type' | 'kind'> & Pick<GraphNode, 'isTimer'>): string {
  const spellings = [name, name.replace(/-\d+$/, '')].map(lettersOf)
  const isTold = PLAIN_TYPE.test(type) || spellings.includes(lettersOf(type))
  return [isTold ? '' : type, isTimer ? 'sleeps' : KIND_WORDS[kind]].filter(Boolean).join(' · ')
}

/** The same for `parse-amount` and `ParseAmount`. */
function lettersOf(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase()
}

/** Empty for the default action, which needs no label. */
export function actionLabelOf({ action, kind }: Pick<GraphLink, 'action' | 'kind'>): string {
  if (kind === 'join') return 'join'
  if (kind === 'rule') return `if ${action}`
  return action === 'default' ? '' : action
}

/** The lines of a link's label: its action, then its mappings. */
export function linkLabelOf(link: GraphLink): string[] {
  const action = `${link.loop ? '↺ ' : ''}${actionLabelOf(link)}`.trim()
  const mappings = (link.mappings ?? []).map(
    ({ source, target, transform }) => `${transform ? `ƒ(${source})` : source} → ${target}`,
  )
  return [action, ...mappings].filter(Boolean)
}
