// Two doubles in one register: one for the Gram matrix G+, and one for G−.

#pragma once

#include <cfloat>
#include <cmath>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#if defined(__FAST_MATH__) || FLT_EVAL_METHOD != 0
#error "The error bounds need IEEE double arithmetic."
#endif

namespace ddgsat {

using Pair = double __attribute__((vector_size(16), aligned(8)));

inline Pair square_root(Pair value) { return Pair{std::sqrt(value[0]), std::sqrt(value[1])}; }

// Whether both lie strictly between their bounds.
__attribute__((always_inline)) inline bool within(Pair value, Pair lowest, Pair highest) {
#ifdef __SSE2__
    const __m128d inside = _mm_and_pd(_mm_cmplt_pd(lowest, value), _mm_cmplt_pd(value, highest));
    return _mm_movemask_pd(inside) == 3;
#else
    const auto inside = (lowest < value) & (value < highest);
    return inside[0] & inside[1] & 1;
#endif
}

}  // namespace ddgsat
