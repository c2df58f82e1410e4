/** Every event type. The strings serve as well as these names. */
export const StreamEventType = {
  RUN_START: 'run_start',
  RUN_END: 'run_end',
  NODE_START: 'node_start',
  PREP_COMPLETE: 'prep_complete',
  EXEC_COMPLETE: 'exec_complete',
  NODE_END: 'node_end',
  ERROR: 'error',
  EDGE_TAKEN: 'edge_taken',
  RETRY: 'retry',
  BATCH_PROGRESS: 'batch_progress',
  QUESTION_ASKED: 'question_asked',
  WARNING: 'warning',
  BACKPACK_PACK: 'backpack_pack',
  BACKPACK_UNPACK: 'backpack_unpack',
  LOCAL_WRITE: 'local_write',
  LOCAL_READ: 'local_read',
  STREAM_CHUNK: 'stream_chunk',
  REASONING_CHUNK: 'reasoning_chunk',
  TOOL_CALL: 'tool_call',
  CUSTOM: 'custom',
} as const

export type StreamEventType = (typeof StreamEventType)[keyof typeof StreamEventType]
