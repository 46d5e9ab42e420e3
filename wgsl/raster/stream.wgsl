// The stream that a raster pipeline draws.

import package::shared::streams::{LAYER_COUNT, LAYER_MASKED};

override STREAM: u32;
override SOURCE = STREAM / LAYER_COUNT;
override MASKED = STREAM % LAYER_COUNT == LAYER_MASKED;
