/// <reference path="./html/page/geometry.d.ts" />
// For Packflow's own packages. Nothing here is public, and any release may change it.

export { layOut, type Scene } from './html/lay-out'
export { curveBetween } from './html/page/geometry.js'
