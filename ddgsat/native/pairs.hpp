// Two doubles in one register: one for the Gram matrix G+, and one for G−.

#pragma once

#include <cfloat>
#include <cmath>

#ifdef __SSE2__
#include <immintrin.h>
#endif

#if defined(__FAST_MATH__) || FLT_EVAL_METHOD != 0
#error "The error bounds need IEEE double arithmetic."
#endif

namespace ddgsat {

using Pair = double __attribute__((vector_size(16), aligned(8)));

inline Pair square_root(Pair value) {
#ifdef __SSE2__
    return _mm_sqrt_pd(value);
#else
    return Pair{std::sqrt(value[0]), std::sqrt(value[1])};
#endif
}

inline Pair rounded_down(Pair value) {
#ifdef __SSE4_1__
    return _mm_floor_pd(value);
#else
    return Pair{std::floor(value[0]), std::floor(value[1])};
#endif
}

// Bit i says whether comparison i holds.
template <class Verdicts>
__attribute__((always_inline)) inline unsigned bits_of(Verdicts holds) {
#ifdef __SSE2__
    return _mm_movemask_pd(__m128d(holds));
#else
    return (holds[0] & 1) | (holds[1] & 2);
#endif
}

// Whether both lie strictly between their bounds.
__attribute__((always_inline)) inline bool within(Pair value, Pair lowest, Pair highest) {
    return (bits_of(lowest < value) & bits_of(value < highest)) == 3;
}

}  // namespace ddgsat
