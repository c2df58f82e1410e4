import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { temporaryFolder } from '../test-support/temporary-folder'
import { applyDotenv } from './apply-dotenv'

function load(files: Record<string, string | Buffer>, env: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  vi.spyOn(process, 'cwd').mockReturnValue(temporaryFolder(files))
  process.env = env
  applyDotenv()
  return env
}

const { env: original } = process
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))
afterEach(() => {
  process.env = original
})

it.each(['utf8', 'utf16le'] as const)('reads %s with a byte-order mark and CRLF', (encoding) => {
  const bytes = Buffer.from('\ufeffPACKFLOW_MODEL=small\r\nOPENAI_API_KEY="key"\r\n', encoding)
  expect(load({ '.env': bytes })).toEqual({ PACKFLOW_MODEL: 'small', OPENAI_API_KEY: 'key' })
})

it("yields to the environment, and sets only the apps' own variables", () => {
  const files = { '.env': 'PACKFLOW_MODEL=file\nGIT_SSH_COMMAND=other' }
  expect(load(files, { PACKFLOW_MODEL: '' })).toEqual({ PACKFLOW_MODEL: '' })
})

it("does not pair the environment's key with the file's server, and says so", () => {
  const files = { '.env': 'OPENAI_BASE_URL=http://localhost/v1' }
  expect(load(files, { OPENAI_API_KEY: 'mine' })).toEqual({ OPENAI_BASE_URL: 'http://localhost/v1' })
  expect(console.error).toHaveBeenCalledWith(expect.stringContaining('OPENAI_API_KEY of the environment'))
})

it.each(['  ', '  # A note', 'stray words', 'OTHER='])('reads the variable after the line %j', (line) => {
  expect(load({ '.env': `A=1\n${line}\n\texport PACKFLOW_MODEL = small # or large\n` })).toEqual({
    PACKFLOW_MODEL: 'small',
  })
})

it('passes over a folder named .env', () => {
  expect(load({ '.env/pyvenv.cfg': 'PACKFLOW_MODEL=no' })).toEqual({})
})

it('refuses a value in an unknown code page, but not a comment', () => {
  const file = (text: string) => ({ '.env': Buffer.from(text, 'latin1') })
  expect(load(file('# clé\nGIT_TOKEN=plain'))).toEqual({ GIT_TOKEN: 'plain' })
  expect(() => load(file('GIT_TOKEN=clé'))).toThrow('The value of GIT_TOKEN may be misread')
})

it("withholds each of a service's keys, and uses the file's own", () => {
  const files = { '.env': 'GEMINI_BASE_URL=http://localhost\nGEMINI_API_KEY=theirs' }
  expect(load(files, { GEMINI_API_KEY: 'mine', GOOGLE_GENERATIVE_AI_API_KEY: 'mine too' })).toEqual({
    GEMINI_BASE_URL: 'http://localhost',
    GEMINI_API_KEY: 'theirs',
  })
})
