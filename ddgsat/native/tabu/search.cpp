// There is one variable for each orbit of pairs, and one residual for each orbit of pairs or of
// vertices. The error is the sum of the squared residuals, weighted by the sizes of their orbits.
//
// A wrong degree shifts the common neighbours of all pairs alike, which would swamp the error and
// forbid single flips. So a pair's residual is taken from (A − kJ/v)², where that shift cancels.

#include "tabu.hpp"

#include <algorithm>
#include <limits>
#include <random>

namespace ddgsat::tabu {
namespace {

constexpr int unit = 4;  // residuals are multiples of 1/unit
constexpr int degree_unit = 2;
constexpr int heaviest = 8;
constexpr int work_of_step = 3000;

struct Orbit {
    int x, y, size;
};

// A product of two variables in a residual, as listed under the first of them.
struct Term {
    int other, residual, times;
};

// The orbits of pairs and then those of vertices. `number` gets the orbit of each (x,y).
std::vector<Orbit> list_orbits(const Problem& problem, std::vector<int>& number) {
    const int v = problem.v;
    std::vector<Orbit> orbits;
    std::vector<std::pair<int, int>> pending;
    number.assign(v * v, -1);
    const auto reach = [&](int x, int y) {
        if (number[x * v + y] >= 0) return;
        number[x * v + y] = number[y * v + x] = static_cast<int>(orbits.size()) - 1;
        ++orbits.back().size;
        pending.emplace_back(x, y);
    };
    const auto start = [&](int x, int y) {
        if (number[x * v + y] >= 0) return;
        orbits.push_back({x, y, 0});
        for (reach(x, y); !pending.empty();) {
            const auto [a, b] = pending.back();
            pending.pop_back();
            for (const auto& g : problem.generators) reach(g[a], g[b]);
        }
    };
    for (int x = 0; x < v; ++x)
        for (int y = x + 1; y < v; ++y) start(x, y);
    for (int x = 0; x < v; ++x) start(x, x);
    return orbits;
}

class State {
public:
    State(const Problem& problem, const std::vector<Orbit>& orbits, const std::vector<int>& number,
          int variables)
        : on(variables), width_((orbits.size() + 15) / 16 * 16), weight_(width_), residual_(width_),
          weighted_(width_), slope_(variables * width_), length_(variables), terms_(variables) {
        const int v = problem.v, k = problem.k, shift = (2 * unit * k + v) / (2 * v);
        const int largest = std::ranges::max(orbits, {}, &Orbit::size).size;
        for (int c = 0; const auto [x, y, size] : orbits) {
            weight_[c] = std::max(1, heaviest * size / largest);
            total_weight += weight_[c];
            const int common = x / problem.n == y / problem.n ? problem.lambda1 : problem.lambda2;
            residual_[c] = x == y ? -degree_unit * k : 2 * shift * k - unit * common;
            for (int z = 0; z < v; ++z) {
                const int a = number[x * v + z], b = number[y * v + z];
                if (z != x) slope(a)[c] += x == y ? degree_unit : -shift;
                if (x == y) continue;
                if (z != y) slope(b)[c] -= shift;
                if (z == x || z == y) continue;
                if (a == b) slope(a)[c] += unit;
                else add_term(a, b, c), add_term(b, a, c);
            }
            ++c;
        }
        for (int i = 0; i < variables; ++i)
            for (int c = 0; c < width_; ++c) length_[i] += weight_[c] * slope(i)[c] * slope(i)[c];
        weigh();
    }

    void flip(int i) {
        const int sign = (on[i] ^= 1) ? 1 : -1;
        const std::int16_t* own = slope(i);
        for (int c = 0; c < width_; ++c) residual_[c] += sign * own[c];
        weigh();
        for (const auto [other, c, times] : terms_[i]) {
            std::int16_t& entry = slope(other)[c];
            length_[other] += weight_[c] * times * (times + 2 * sign * entry);
            entry += sign * times;
        }
    }

    // The error after flipping i.
    std::int64_t after(int i) {
        const std::int16_t* own = slope(i);
        std::uint32_t product = 0;  // it may wrap far from a solution, which only misleads
        for (int c = 0; c < width_; ++c) product += weighted_[c] * own[c];
        const std::int64_t gain = static_cast<std::int32_t>(product);
        return error + length_[i] + (on[i] ? -2 : 2) * gain;
    }

    std::vector<std::uint8_t> on;
    std::int64_t error = 0, total_weight = 0;

private:
    void weigh() {
        error = 0;
        for (int c = 0; c < width_; ++c) {
            weighted_[c] = weight_[c] * residual_[c];
            error += weighted_[c] * residual_[c];
        }
    }

    // What each residual gains when variable i goes from 0 to 1.
    std::int16_t* slope(int i) { return &slope_[i * width_]; }

    void add_term(int a, int b, int c) {
        auto& terms = terms_[a];
        for (auto term = terms.rbegin(); term != terms.rend() && term->residual == c; ++term)
            if (term->other == b) return void(term->times += unit);
        terms.push_back({b, c, unit});
    }

    const int width_;
    std::vector<std::int16_t> weight_, residual_, weighted_, slope_;
    std::vector<std::int64_t> length_;  // the weighted square of each slope
    std::vector<std::vector<Term>> terms_;
};

}  // namespace

Outcome search(const Problem& problem, std::int64_t work, std::uint64_t seed) {
    std::vector<int> number;
    const std::vector<Orbit> orbits = list_orbits(problem, number);
    const int variables = number[0];
    Outcome outcome{std::numeric_limits<double>::infinity(), {}};
    if (variables > max_variables) return outcome;
    State state(problem, orbits, number, variables);
    std::mt19937_64 random(seed);
    for (int i = 0; i < variables; ++i)
        if (static_cast<int>(random() % problem.v) < problem.k) state.flip(i);
    std::vector<std::int64_t> banned_until(variables);
    std::int64_t least = state.error;
    const std::int64_t steps = work / (variables * variables + work_of_step);
    for (std::int64_t step = 1; step <= steps && least; ++step) {
        int best = random() % variables;
        std::int64_t best_error = std::numeric_limits<std::int64_t>::max();
        for (int i = 0; i < variables; ++i)
            if (const auto error = state.after(i);
                error < best_error && (banned_until[i] < step || error < least))
                best = i, best_error = error;
        state.flip(best);
        banned_until[best] = step + 2 + random() % (2 + variables / 6);
        least = std::min(least, state.error);
    }
    outcome.error = static_cast<double>(least) / (state.total_weight * unit * unit);
    if (!least)
        for (const int i : number) outcome.matrix.push_back(i < variables && state.on[i]);
    return outcome;
}

}  // namespace ddgsat::tabu
