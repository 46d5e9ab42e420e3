// A placed quad is four words.
//
//   word  bits
//   0     0-3, 4-7, 8-11   x, y and z of its block within the section
//         12-31            its template
//   1, 2  16 a corner      0-5 sky light, 6-11 block light, both in quarter levels; 12-15 how open the corner is
//   3     0-23             tint, sRGB 0xRRGGBB
//         24               split along the diagonal 1-3, not 0-2
//         25-27            its level: x, y and z count cells of 2^level blocks

const QUAD_WORDS = 4u;
const QUAD_AXIS_BITS = 4u;
const QUAD_TEMPLATE_SHIFT = 12u;
const QUAD_CORNER_BITS = 16u;
const QUAD_LIGHT_BITS = 6u;
const QUAD_FULL_LIGHT = 60u;
const QUAD_UNOCCLUDED = 15u;
const QUAD_FLIPPED = 0x1000000u;
const QUAD_LEVEL_SHIFT = 25u;
