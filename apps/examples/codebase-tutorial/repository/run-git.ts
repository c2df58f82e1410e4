import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { PackflowError } from 'packflow'
import type { GitSource } from './parse-source'

/**
 * Gives git the credentials from the environment. Other users can read a process's arguments, but not that.
 */
const CREDENTIAL_HELPER = `!f() { printf 'username=%s\\npassword=%s\\n' "$TUTORIAL_USERNAME" "$TUTORIAL_PASSWORD"; }; f`

/** Matches the user name in an address, since that may really be a short token. */
const USER_IN_ADDRESS = /(?<=https?:\/\/)[^\s/]*@/g

const GIT_ENV = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_LFS_SKIP_SMUDGE: '1',
  // In a git hook these are set, and they would make our checkout act on the user's own repository.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
}

/** Runs git for a source, and returns its output. Only the source's own host is given its token. */
export async function runGit(
  { url, account, credentials }: GitSource,
  args: string[],
  { cwd, signal }: { cwd: string; signal?: AbortSignal },
): Promise<string> {
  // The empty helper turns off the user's own, which would save the token.
  const config = credentials
    ? ['-c', 'credential.helper=', '-c', `credential.${new URL(url).origin}.helper=${CREDENTIAL_HELPER}`]
    : []
  if (account) config.push('--config-env', `credential.${new URL(url).origin}.username=TUTORIAL_USERNAME`)
  const env = {
    ...process.env,
    ...GIT_ENV,
    TUTORIAL_USERNAME: credentials?.username ?? account,
    TUTORIAL_PASSWORD: credentials?.password,
  }
  try {
    const options = { cwd, env, signal, maxBuffer: Infinity }
    return (await promisify(execFile)('git', [...config, ...args], options)).stdout
  } catch (error) {
    signal?.throwIfAborted()
    const { code, stderr } = error as { code?: unknown; stderr: string }
    if (code === 'ENOENT')
      throw new PackflowError('NO_GIT', 'Reading from an address needs git. Install it, or give a folder.')
    // The original error is not kept as the `cause`, because the server's message may quote the token.
    const said = (credentials ? stderr.replaceAll(credentials.password, '***') : stderr).replace(
      USER_IN_ADDRESS,
      '',
    )
    const fix = 'Check the address. For a private repository, set GITHUB_TOKEN or GIT_TOKEN.'
    throw new PackflowError('FETCH_FAILED', `Cannot fetch ${url}. ${fix}\n${said.trim()}`)
  }
}
