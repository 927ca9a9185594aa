#include "signs.hpp"

#include <algorithm>
#include <optional>

namespace ddgsat::cubes {

namespace {

// Bit i of words[j] stands for the sign between classes i < j.
struct Equation {
    std::array<std::uint32_t, max_classes> words{};
    bool odd = false;

    bool has(int i, int j) const { return words[j] >> i & 1; }

    void add(const Equation& other) {
        for (int j = 0; j < max_classes; ++j) words[j] ^= other.words[j];
        odd ^= other.odd;
    }
};

// Rewrite the equations without the sign between classes i < j. Returns the one that defined it.
std::optional<Equation> eliminate(std::vector<Equation>& equations, int i, int j) {
    const auto found = std::ranges::find_if(equations, [&](auto& e) { return e.has(i, j); });
    if (found == equations.end()) return std::nullopt;
    const Equation definition = *found;
    *found = equations.back();
    equations.pop_back();
    for (Equation& equation : equations)
        if (equation.has(i, j)) equation.add(definition);
    return definition;
}

std::vector<Equation> orthogonality(const Cube& cube, int placed) {
    const auto& quotient = cube.of.quotient;
    const auto add_sign = [&](Equation& equation, int a, int b) {
        const auto [i, j] = std::minmax(a, b);
        if (i == j)
            equation.odd ^= true;
        else if (j < placed)
            equation.odd ^= cube.rows[2 * j] >> (2 * i + 1) & 1;
        else
            equation.words[j] ^= std::uint32_t{1} << i;
    };
    std::vector<Equation> equations;
    for (int a = 0; a < cube.of.m; ++a)
        for (int b = 0; b < a; ++b) {
            Equation& equation = equations.emplace_back();
            int shared = 0;
            for (int c = 0; c < cube.of.m; ++c) {
                if (quotient[a][c] != 1 || quotient[b][c] != 1) continue;
                add_sign(equation, a, c);
                add_sign(equation, b, c);
                ++shared;
            }
            equation.odd ^= shared / 2 % 2;
            if (shared % 2) return {Equation{{}, true}};
        }
    return equations;
}

}  // namespace

std::vector<std::vector<Parity>> sign_conditions(const Cube& cube, int size) {
    const int m = cube.of.m, placed = size / 2;
    std::vector<Equation> equations = orthogonality(cube, placed);
    for (int j = placed; j < m; ++j)
        for (int i = placed; i < j; ++i) eliminate(equations, i, j);
    std::erase_if(equations, [](auto& e) { return !e.odd && e.words == Equation{}.words; });

    std::vector<std::vector<Parity>> conditions(m);
    for (int c = placed; c < m; ++c) {
        std::vector<Equation> own = equations;
        for (int j = placed; j < m; ++j)
            for (int i = 0; i < placed && j != c; ++i) eliminate(own, i, j);
        // Each condition ends as early as it can, so that it refutes short columns.
        for (int i = placed - 1; i >= 0; --i) {
            const auto definition = eliminate(own, i, c);
            if (!definition) continue;
            Mask mask = 0;
            for (int h = 0; h <= i; ++h) mask |= Mask(definition->has(h, c)) << (2 * h + 1);
            conditions[c].push_back({mask, definition->odd});
        }
        if (std::ranges::any_of(own, &Equation::odd)) conditions[c].push_back({0, true});
    }
    return conditions;
}

}  // namespace ddgsat::cubes
