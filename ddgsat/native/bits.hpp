// Sets of at most 64 vertices as machine words, and what else the kernels share.

#pragma once

#include <bit>
#include <cstdint>

// The loader picks the clone that suits the processor. Both do the same operations in the same
// order, so they give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__)
#define VECTOR_CLONES __attribute__((target_clones("avx2", "default")))
#else
#define VECTOR_CLONES
#endif

namespace ddgsat {

using Mask = std::uint64_t;

constexpr Mask bit(int x) { return Mask{1} << x; }
constexpr Mask below(int x) { return x < 64 ? bit(x) - 1 : ~Mask{0}; }

constexpr std::uint64_t scramble(std::uint64_t value) {
    value = (value + 1) * 0x9e3779b97f4a7c15;
    value = (value ^ value >> 29) * 0xd6e8feb86659fd93;
    return value ^ value >> 32;
}

}  // namespace ddgsat
