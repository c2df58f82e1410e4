import { access, constants, stat, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { describeFileError } from '@packflow/base/node'

/** Finds a mistyped path before any quota is spent, and keeps the report from replacing the input. */
export async function checkReportPath(path: string, videosFile: string | undefined): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error) => refuse(path, describeFileError(error)))
  const [report, videos] = await Promise.all(
    [path, videosFile ?? ''].map((each) => stat(each).catch(() => undefined)),
  )
  if (report?.isDirectory()) refuse(path, 'It is a folder.')
  if (report && report.dev === videos?.dev && report.ino === videos.ino)
    refuse(path, 'It is the file of videos.')
}

export async function writeReport(path: string, page: string): Promise<void> {
  await writeFile(path, page).catch((error) => refuse(path, describeFileError(error)))
}

function refuse(path: string, reason: string): never {
  throw new Error(`Cannot write ${path}. ${reason}`)
}
