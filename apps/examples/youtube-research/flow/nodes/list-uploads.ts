import { type ContractOutput, type Memory, Node } from 'packflow'
import { z } from 'zod'
import { affectsEveryRequest, describeFailure } from '../../youtube/api-errors'
import { connectionParams, connectToYouTube } from '../connect-to-youtube'
import { announce } from '../research-event'
import { channelSchema } from './find-channels'

export const MAX_UPLOADS = 200

const paramsSchema = connectionParams.extend({ uploads: z.int().min(1).max(MAX_UPLOADS) })

export const uploadsSchema = z.object({
  videoIds: z.array(z.string()),
  /** Why there are none. */
  problem: z.string().optional(),
})

type Channel = z.infer<typeof channelSchema>
type Uploads = z.infer<typeof uploadsSchema>
type State = ContractOutput<typeof ListUploads.inputs> & { local: { uploads?: Uploads } }

/** Lists the newest uploads of its branch's channel. They go in the local store, for the join to collect. */
export class ListUploads extends Node<State, Channel, Uploads> {
  static readonly configSchema = z.object({ params: paramsSchema })
  static override readonly inputs = { channel: channelSchema }
  static override readonly localOutputs = { uploads: uploadsSchema }

  override prep({ channel }: Memory<State>): Channel {
    return channel
  }

  override async exec({ playlistId }: Channel): Promise<Uploads> {
    if (!playlistId) return { videoIds: [], problem: 'YouTube lists none.' }
    const { uploads } = paramsSchema.parse(this.params)
    return { videoIds: await connectToYouTube(this).listPlaylist(playlistId, uploads) }
  }

  // If one channel fails, only that channel loses its baseline. Failing the run would waste the quota already
  // spent.
  override execFallback(_channel: Channel, error: Error): Uploads {
    if (affectsEveryRequest(error)) throw error
    return { videoIds: [], problem: describeFailure(error) }
  }

  override post(memory: Memory<State>, _channel: Channel, uploads: Uploads): void {
    memory.local.uploads = uploads
    announce(this, { kind: 'step' })
  }
}
