// For Packflow's own packages. Nothing here is public, and any release may change it.

export { captionOf } from './graph/captions'
export { layOut, type Scene } from './html/lay-out'
export { curveBetween } from './html/page/geometry.js'
