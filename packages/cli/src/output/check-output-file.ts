import { statSync } from 'node:fs'
import { mistake } from '../process/command-error'

/** Refuses an `--output` that is, under any name, one of the files that the command reads. */
export function checkOutputFile(
  { output, nodes = [] }: { output?: string; nodes?: string[] },
  source?: { file: string; kind: string },
): void {
  const target = output === undefined || output === '-' ? undefined : identityOf(output)
  if (target === undefined) return
  const sources = [...(source ? [source] : []), ...nodes.map((file) => ({ file, kind: 'module' }))]
  const replaced = sources.find(({ file }) => identityOf(file) === target)
  if (replaced)
    throw mistake(
      `The output would replace the ${replaced.kind} ${replaced.file}. Give --output another name.`,
    )
}

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true })
    return `${dev}:${ino}`
  } catch {
    // Whatever reads or writes it will say what is wrong.
    return undefined
  }
}
