const REWORDINGS: [RegExp, string][] = [
  [/\{ renames: \{ "?([^"\n]+?)"?: "newId" \} \}/g, '--rename $1=newId'],
  [/\{ allowChanges: true \}|\ballowChanges\b/g, '--allow-changes'],
  [/"renames"|(?<=with )renames\b/g, '--rename'],
  [/(the secret "([^".]+).*)Pass it again, in \{ secrets \}/, '$1Pass it again, with --set $2=SECRET'],
  [/another runId/, 'another --run-id'],
  [/raise leaseMs/, 'raise --lease-ms'],
  [/the stepId of one of its events/, 'a step that "packflow runs show" lists'],
]

/** A runner's message, with the command's options in place of the library's. */
export function inCommandTerms(message: string): string {
  return REWORDINGS.reduce((text, [pattern, flag]) => text.replace(pattern, flag), message)
}
