// The definition of a quotient matrix, and canonical forms of partial ones.

#include <numeric>

#include "../graphs/labelling.hpp"
#include "quotient.hpp"

namespace ddgsat::quotient {

bool is_quotient(const Problem& problem, const Partial& matrix) {
    int trace = 0;
    for (int i = 0; i < problem.m; ++i) {
        const auto row = matrix.entries[i].begin(), end = row + problem.m;
        trace += row[i];
        if (std::accumulate(row, end, 0) != problem.k) return false;
        for (int j = 0; j <= i; ++j)
            if (row[j] != matrix.entries[j][i] ||
                std::inner_product(row, end, matrix.entries[j].begin(), 0) !=
                    problem.product + (i == j) * problem.rho_squared)
                return false;
    }
    return trace == problem.trace;
}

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
