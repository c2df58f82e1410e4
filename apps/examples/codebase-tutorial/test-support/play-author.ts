import type { ModelServerRequest } from '../../test-support/serve-model'

type Request = Pick<ModelServerRequest, 'messages'>

export const NAMES = ['Engine', 'Memory', 'Events']

/** Which request this is: `abstractions`, `relationships`, `order`, or a chapter's number. */
export function stageOf({ messages }: Request): string {
  // The task comes last, after files that may quote it.
  const task = messages[1].content.split(/\n{2,}/).at(-1)
  if (task.startsWith('List the core')) return 'abstractions'
  if (task.startsWith('Summarise')) return 'relationships'
  return task.startsWith('Put the') ? 'order' : /^Write chapter (\d+)/.exec(task)[1]
}

/** A sound answer to any of the app's requests. It puts the abstractions in reverse order. */
export function playAuthor(request: Request, names = NAMES): string {
  const stage = stageOf(request)
  const fileCount = request.messages[1].content.match(/^=== File \d+/gm)?.length
  const answers = {
    abstractions: names.map((name, index) => ({
      name,
      description: `About ${name}.`,
      files: [index % fileCount],
    })),
    relationships: {
      summary: 'A small project.',
      details: names.slice(1).map((_, index) => ({ from: index, to: index + 1, label: 'uses' })),
    },
    order: names.map((_, index) => index).reverse(),
  }
  if (stage in answers) return `\`\`\`yaml\n${JSON.stringify(answers[stage])}\n\`\`\``
  return `# A title of its own\n\nThe text of chapter ${stage}.`
}
