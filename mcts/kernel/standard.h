/* ---- All that it needs of the C library and the compiler ---- */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The vector unit that every such CPU has. EVOMCTS_PLAIN keeps to plain C, with the same results.
 */
#if !defined(EVOMCTS_PLAIN) && defined(__SSE2__)
#include <emmintrin.h>
#define KERNEL_SSE2
#elif !defined(EVOMCTS_PLAIN) && defined(__wasm_simd128__)
#include <wasm_simd128.h>
#define KERNEL_SIMD128
#endif

/* For the innermost code, where a compiler at -O2 would hold back. */
#if defined(__GNUC__)
#define KERNEL_UNROLL _Pragma("GCC unroll 8")
#define KERNEL_INLINE __attribute__((always_inline)) static inline
#else
#define KERNEL_UNROLL
#define KERNEL_INLINE static inline
#endif
