// The rows of one vertex: R gives the ones in each class, and λ1 or λ2 those under each known row.

#include "rows.hpp"

namespace ddgsat::rows {

Candidates::Candidates(const Counts& counts, const Columns& columns, int x)
    : counts_(&counts), columns_(&columns), x_(x) {
    const Case& problem = counts.problem;
    const Partial& partial = counts.partial;
    equations_.reserve(problem.m + problem.v());
    for (int c = 0; c < problem.m; ++c)
        if (problem.members(c) & partial.open)
            equations_.push_back({problem.members(c), problem.quotient[x / problem.n][c]});
    for (int y = 0; y < problem.v(); ++y)
        if (!(partial.open & single(y)))
            equations_.push_back({partial.rows[y], problem.lambda(x, y)});
    const Set fresh = (columns.ones | columns.zeros | single(x)) & partial.open;
    stack_.reserve(size(partial.open) + 1);
    stack_.push_back({partial.rows[x] | (columns.ones & ~single(x)), partial.open & ~fresh, fresh});
}

// Set every entry that is forced, or return false if there is no row.
[[gnu::always_inline]] inline bool Candidates::propagate(State& state) const {
    auto [ones, free, fresh] = state;
    do {
        while (fresh) {
            const int y = first(fresh);
            const auto [not_zero, not_one] = columns_->barred[y][ones >> y & 1];
            if ((not_zero & not_one) | (not_one & ones) | (not_zero & ~(ones | free))) return false;
            const Set forced = (not_zero | not_one) & free;
            ones |= not_zero;
            free ^= forced;
            fresh = (fresh & (fresh - 1)) | forced;
        }
        for (const Equation& equation : equations_) {
            const Set choice = equation.set & free;
            const unsigned wanted = equation.ones - size(equation.set & ones), room = size(choice);
            if (wanted > room) return false;
            const Set all = wanted == room ? choice : 0, forced = wanted == 0 ? choice : all;
            ones |= all;
            free ^= forced;
            fresh |= forced;
        }
    } while (fresh);
    state = {ones, free, 0};
    return true;
}

DDGSAT_COUNTS_BITS std::optional<Set> Candidates::next(std::int64_t& work) {
    while (!stack_.empty()) {
        State state = stack_.back();
        stack_.pop_back();
        for (++work; propagate(state); ++work) {
            if (!state.free) return state.ones;
            Set narrowest = state.free;
            for (const Equation& equation : equations_) {
                const Set choice = equation.set & state.free;
                if (choice && size(choice) < size(narrowest)) narrowest = choice;
            }
            // Free twins can be swapped: either y is a neighbour, or none of them is.
            const int y = first(narrowest);
            const Set twins = counts_->twins(y) & state.free;
            stack_.push_back({state.ones, state.free ^ twins, twins});
            state = {state.ones | single(y), state.free ^ single(y), single(y)};
        }
    }
    return std::nullopt;
}

}  // namespace ddgsat::rows
