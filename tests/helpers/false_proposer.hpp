// Takes the place of the checker's proposer.hpp, and spoils its proposals in every way.

#pragma once

#define Proposer HonestProposer
#include "honest.hpp"
#undef Proposer

namespace replay {

class Proposer {
   public:
    void propose(const std::int64_t* products, int last, std::int64_t* weights) {
        honest.propose(products, last, weights);
        state = state * 6364136223846793005 + 1442695040888963407 + products[0];
        const int kind = (state >> 33) % 32, place = (state >> 44) % (last + 1);
        for (int j = 0; j <= last; ++j) {
            if (kind == 0) weights[j] += weights[j] / 4;              // too long
            if (kind == 1) weights[j] -= weights[j] / 4;              // too short
            if (kind == 2) weights[j] *= 1 << 20;                     // would overflow
            if (kind == 3) weights[j] = j % 2 ? INT64_MIN : INT64_MAX;
            if (kind == 4) weights[j] = std::int64_t(state << j) >> 40;  // noise
            if (kind == 5 || kind == 6) weights[j] = 0;
        }
        // Of length 1, but not orthogonal to the axes.
        if (kind == 6 && products[last] > 1 << 30)
            weights[last] = std::llround(0x1p46 / std::sqrt(double(products[last])));
        if (kind == 7) weights[place] += 40;  // at the edge of the tolerance
    }

   private:
    HonestProposer honest;
    std::uint64_t state = 1;
};

}  // namespace replay
