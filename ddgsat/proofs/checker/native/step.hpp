// What the two replays share. A step takes a node to its survivors: every solution that extends
// the node is isomorphic to one that extends a survivor. Which survivors come out is part of the
// certificate format, and so are the order of the choices and the count of work that decide it.

#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

namespace replay {

// The module is built twice, since masks of one word are faster.
#ifdef REPLAY_WIDE
__extension__ typedef unsigned __int128 Mask;
#else
using Mask = std::uint64_t;
#endif
using Integer = std::int64_t;
using Bytes = std::vector<unsigned char>;

// As m and n are at least 2, `most_classes` bounds both.
constexpr int most_vertices = 8 * sizeof(Mask), most_classes = most_vertices / 2;

constexpr Mask bit(int x) { return Mask{1} << x; }
inline std::uint64_t upper(Mask mask) { return mask >> 32 >> 32; }
inline int count(Mask mask) {
    return __builtin_popcountll(mask) + __builtin_popcountll(upper(mask));
}

// The lowest and the highest bit of a mask that is not 0.
inline int first(Mask mask) {
    return upper(mask) && !std::uint64_t(mask) ? 64 + __builtin_ctzll(upper(mask))
                                               : __builtin_ctzll(mask);
}
inline int highest(Mask mask) {
    return upper(mask) ? 127 - __builtin_clzll(upper(mask)) : 63 - __builtin_clzll(mask);
}

inline void require(bool holds, const char* reason) {
    if (!holds) throw std::invalid_argument(reason);
}

struct Parameters {
    int v, k, lambda1, lambda2, m, n;
};

// The solutions are symmetric matrices X with indices in blocks of `width`. On the vectors that
// sum to zero on each block, X has the eigenvalue σ `ranks[0]` times, and −σ `ranks[1]` times.
struct Spectrum {
    int width;
    long long root;  // σ·2⁴⁶, rounded down
    int ranks[2];
};

class Step {
   public:
    // The step adds `added` indices. It then spends `probe` work on refuting each extension.
    // `tick` is called now and then, and may throw.
    Step(int added, Integer probe, void (*tick)(void*), void* context)
        : added(added), probe(probe), tick(tick), context(context) {}

    const int added;
    Bytes survivors;  // one matrix after another

    void spend(Integer amount) {
        if ((work + amount) >> 20 != work >> 20) tick(context);
        work += amount;
    }

    bool out_of_work() const { return work > deadline; }

    void keep(const Bytes& node) {
        survivors.insert(survivors.end(), node.begin(), node.end());
        require(survivors.size() <= 1 << 25, "a step has too many survivors");
    }

    // Keep `node()`, unless `settles()` within the work of a probe.
    void keep_unless(auto settles, auto node) {
        deadline = work + probe;
        if (!settles()) keep(node());
        deadline = INT64_MAX;
    }

   private:
    const Integer probe;
    Integer work = 0, deadline = INT64_MAX;
    void (*const tick)(void*);
    void* const context;
};

}  // namespace replay
