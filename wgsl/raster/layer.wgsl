// The layer that a raster pipeline draws.

import package::shared::records::LAYER_MASKED;

override LAYER: u32;
override MASKED = LAYER == LAYER_MASKED;
