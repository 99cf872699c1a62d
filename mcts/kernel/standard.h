/* ---- All that it needs of the C library and the compiler ---- */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* For the innermost code, where a compiler at -O2 would hold back. */
#if defined(__GNUC__)
#define KERNEL_UNROLL _Pragma("GCC unroll 8")
#define KERNEL_INLINE __attribute__((always_inline)) static inline
#else
#define KERNEL_UNROLL
#define KERNEL_INLINE static inline
#endif
