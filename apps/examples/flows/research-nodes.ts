import type { Flow, NodeFactory, NodeSet } from 'packflow'
import { createResearchFlow } from '../youtube-research/flow/create-research-flow'
import { chooseSource } from '../youtube-research/flow/nodes/choose-source'
import { ExplainOutliers } from '../youtube-research/flow/nodes/explain-outliers'
import { FetchVideos } from '../youtube-research/flow/nodes/fetch-videos'
import { FindChannels } from '../youtube-research/flow/nodes/find-channels'
import { ListUploads } from '../youtube-research/flow/nodes/list-uploads'
import { readVideos } from '../youtube-research/flow/nodes/read-videos'
import { scoreVideos } from '../youtube-research/flow/nodes/score-videos'
import { SearchVideos } from '../youtube-research/flow/nodes/search-videos'

/**
 * Adapts a function that calls `defineNode`. It passes only these options, because the loader sets the
 * others.
 */
function fromOptions(create: typeof chooseSource | typeof readVideos | typeof scoreVideos): NodeFactory {
  const factory: NodeFactory = ({ id, params }) => create({ id, params })
  return Object.assign(factory, { configSchema: create.configSchema })
}

/** The types that research-pipeline.json names. */
export const nodes: NodeSet = {
  ChooseSource: fromOptions(chooseSource),
  ReadVideos: fromOptions(readVideos),
  SearchVideos,
  FindChannels,
  ListUploads,
  FetchVideos,
  ScoreVideos: fromOptions(scoreVideos),
  ExplainOutliers,
}

/**
 * The flow that research-pipeline.json is exported from. Its API key is a reference that is resolved on
 * loading.
 */
export function flow(): Flow {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a reference to an environment variable
  return createResearchFlow({ apiKey: '${YOUTUBE_API_KEY:-}', explain: true })
}
