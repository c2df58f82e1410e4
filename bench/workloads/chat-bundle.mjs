// Kilobytes, minified and gzipped, of a program that streams one reply from Anthropic's provider.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const MODEL = "import { anthropic } from '@ai-sdk/anthropic'; const model = anthropic('claude');"
const CHAT = `import { ChatNode } from './dist/index.js'; ${MODEL} await new ChatNode({ model, prompt: 'Hi' }).run({})`
const STREAM_TEXT = `import { streamText } from 'ai'; ${MODEL} await streamText({ model, prompt: 'Hi' }).text`
/** The providers that `modelFromEnv` could load, and that this program does not use. */
const leftOut = ['@ai-sdk/google', '@ai-sdk/openai', '@ai-sdk/openai-compatible']

/** With `splitting`, only the files that load at the start count, which leaves out `modelFromEnv`'s providers. */
async function sizeOf(contents, { splitting = false, leftOut = [] } = {}) {
  const resolveDir = fileURLToPath(new URL('../../packages/llm', import.meta.url))
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['node:*', ...leftOut],
    write: false,
    metafile: true,
    logLevel: 'error',
  }
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir },
    outdir: 'out',
    splitting,
    ...options,
  })
  const loaded = new Set(['out/stdin.js'])
  for (const name of loaded)
    for (const { path, kind, external } of metafile.outputs[name].imports)
      if (kind === 'import-statement' && !external) loaded.add(path)
  const files = outputFiles.filter(({ path }) => [...loaded].some((name) => path.endsWith(name.slice(4))))
  return files.reduce((total, file) => total + gzipSync(file.contents, { level: 9 }).length / 1000, 0)
}

export const chatNode = () => sizeOf(CHAT)
export const chatNodeAlone = () => sizeOf(CHAT, { leftOut })
export const chatNodeSplit = () => sizeOf(CHAT, { splitting: true })
export const streamText = () => sizeOf(STREAM_TEXT)
export const streamTextAlone = () => sizeOf(STREAM_TEXT, { leftOut })
export const streamTextSplit = () => sizeOf(STREAM_TEXT, { splitting: true })
