const REWORDINGS: [RegExp, string][] = [
  [/\{ renames: \{ "?([^"\n]+?)"?: "newId" \} \}/g, '--rename $1=newId'],
  [/\{ allowChanges: true \}|allowChanges(?= cannot)/g, '--allow-changes'],
  [/^"renames"|(?<=ones with )renames\b/g, '--rename'],
  [/(the secret "([^".]+).*)Pass it again, in \{ secrets \}/, '$1Pass it again, with --set $2=SECRET'],
  [/another runId/, 'another --run-id'],
  [/(?<=raise |longer than )leaseMs/, '--lease-ms'],
  [/the "connection" option/, '--redis'],
  [/^createWorker: "remote"/, '--remote'],
  [/^createWorker: the/, 'The'],
  [/Add it to the "flows" of every worker/, 'Give its file to every worker'],
  [/Give it one, or leave out the host/, 'Set PACKFLOW_STUDIO_TOKEN, or leave out --host'],
  [/the stepId of one of its events/, 'a step that "packflow runs show" lists'],
]

/** A library's message, with the command's options in place of the library's. */
export function inCommandTerms(message: string): string {
  return REWORDINGS.reduce((text, [pattern, flag]) => text.replace(pattern, flag), message)
}
