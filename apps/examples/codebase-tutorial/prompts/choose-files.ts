import type { SourceFile } from '../repository/repository'
import type { ComposedRequest } from './compose-request'
import { rankFiles } from './rank-files'
import { abstractionsRequest, type Brief } from './requests'

export interface FileChoice extends ComposedRequest {
  /** In the order in which the first request numbers them. */
  shown: SourceFile[]
  leftOut: SourceFile[]
}

/** Picks the files that fit in the first request. Later requests use only these files. */
export function chooseFiles(brief: Brief, files: SourceFile[]): FileChoice {
  const ranked = rankFiles(files)
  const request = abstractionsRequest(brief, ranked)
  const count = ranked.length - request.coverage.leftOut
  return { ...request, shown: ranked.slice(0, count), leftOut: ranked.slice(count) }
}
