import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { expect, it, onTestFinished } from 'vitest'
import { PROTOCOLS, serve } from './test-support/run-node'

const OTHER_PROVIDERS = ['@ai-sdk/google', '@ai-sdk/openai', '@ai-sdk/openai-compatible']

/** The built packages in one minified file. */
async function bundle(contents: string, external: string[] = []): Promise<string> {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url))
  const options = { bundle: true, minify: true, format: 'esm', platform: 'node', write: false } as const
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    external,
    logLevel: 'error',
    ...options,
  })
  return outputFiles[0].text
}

/** Runs the code in a folder that has no packages, and gives what it prints. */
async function runAlone(code: string, env: Record<string, string>): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'bundle-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'main.mjs'), code)
  return (await promisify(execFile)(process.execPath, ['main.mjs'], { cwd: folder, env })).stdout.trim()
}

const chatWith = (options: string) => `import { ChatNode } from './dist/index.js'
  console.log((await new ChatNode({ prompt: 'Hi', ${options} }).run({})).text)`

it('a bundle of a lone Node has no Flow', async () => {
  const hasFlow = async (names) =>
    (await bundle(`export { ${names} } from '@packflow/core'`)).includes('validateDataFlow(){')
  expect([await hasFlow('Node'), await hasFlow('Flow')]).toEqual([false, true])
})

it('a bundle of ChatNode has no flows, agents, structured answers or YAML', async () => {
  const signs = [
    'validateDataFlow(){',
    'MAX_TURNS_REACHED',
    'INVALID_TOOL_OUTPUT',
    'INVALID_ANSWER',
    'YAMLException',
  ]
  const signsIn = (code) => signs.filter((sign) => code.includes(sign))
  expect(signsIn(await bundle(chatWith('')))).toEqual([])
  expect(signsIn(await bundle("export * from './dist/index.js'"))).toEqual(signs)
})

it("a bundled node with no model gets the environment's, from each provider", async () => {
  const code = await bundle(chatWith(''))
  const { env } = await serve(() => 'Hello')
  for (const protocol of PROTOCOLS) expect(await runAlone(code, env(protocol)), protocol).toBe('Hello')
})

it('a bundle runs without the providers that it does not use', async () => {
  const program = `import { anthropic } from '@ai-sdk/anthropic'
    ${chatWith('model: anthropic(process.env.PACKFLOW_MODEL)')}`
  const { env } = await serve(['Hello'])
  expect(await runAlone(await bundle(program, OTHER_PROVIDERS), env('anthropic'))).toBe('Hello')
})
