// Canonical forms of partial matrices.

#include "../graphs/labelling.hpp"
#include "quotient.hpp"

namespace ddgsat::quotient {

Partial canonical(const Problem& problem, const Partial& partial) {
    graphs::Weights weights(problem.m);
    for (int i = 0; i < problem.m; ++i) {
        weights.colours[i] = partial.entries[i][i];
        for (int j = 0; j < i; ++j) weights.set(i, j, partial.entries[i][j]);
    }
    const graphs::Order order = graphs::label(weights).order;
    Partial result{partial.known, {}};
    for (int i = 0; i < problem.m; ++i)
        for (int j = 0; j < problem.m; ++j)
            result.entries[i][j] = partial.entries[order[i]][order[j]];
    return result;
}

}  // namespace ddgsat::quotient
