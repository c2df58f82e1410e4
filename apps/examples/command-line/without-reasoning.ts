const TAG = 'think|thinking|thought|reasoning|scratchpad'
const OPENED = new RegExp(`^(?:<(${TAG})>.*?(?:</\\1>|$)\\s*)+`, 'is')
/** Reasoning with no opening tag. Some chat templates put that tag in the prompt, so the reply lacks it. */
const UNOPENED = new RegExp(`^(?:(?!<(?:${TAG})>).)*?</(?:${TAG})>[ \\t]*(?:\\n|$)`, 'is')

/** A model's reply, less the reasoning that a local model may write before it. It may be empty. */
export function withoutReasoning(reply: string): string {
  const text = reply.replaceAll('\r\n', '\n').trim()
  if (OPENED.test(text)) return text.replace(OPENED, '')
  const lead = UNOPENED.exec(text)?.[0] ?? ''
  const endsInCode = lead.split('```').length % 2 === 0
  return endsInCode ? text : text.slice(lead.length).trim()
}
