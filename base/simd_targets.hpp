#pragma once

// To be included before Highway. Our vector code keeps vectors in structs and arrays, which Arm's
// SVE vectors cannot be in, having no size at compile time. On arm64 that leaves NEON.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#endif
