import picomatch from 'picomatch'

/** As in .gitignore, a glob with no slash inside fits at any depth, and one that fits a folder fits all in it. */
export function matchGlobs(globs: string[], options?: { nocase: boolean }): (path: string) => boolean {
  const patterns = globs.flatMap((glob) => {
    const trimmed = glob.replace(/\/+$/, '')
    const anchored = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`
    return [anchored, `${anchored}/**`]
  })
  const matches = picomatch(patterns, { dot: true, nonegate: true, ...options })
  return (path) => matches(path)
}
