#include "signs.hpp"

#include <algorithm>
#include <span>

namespace ddgsat::cubes {

namespace {

// Bit 0 is the right-hand side, and each other bit an unknown sign.
using Equation = Mask __attribute__((vector_size(64), aligned(8)));
constexpr int most_bits = 512;

// Equations of which no two have the same highest bit.
class Echelon {
   public:
    Echelon() { place.fill(-1); }

    void add(const Equation& given) {
        Equation equation = given;
        for (int word = most_bits / 64 - 1; word >= 0; --word)
            while (equation[word]) {
                const int top = 64 * word + std::bit_width(equation[word]) - 1;
                if (place[top] < 0) {
                    equations[place[top] = count++] = equation;
                    return;
                }
                equation ^= equations[place[top]];
            }
    }

    const Equation* with_top(int top) const {
        return place[top] < 0 ? nullptr : &equations[place[top]];
    }

   private:
    Equation equations[most_bits];
    std::array<std::int16_t, most_bits> place;
    std::int16_t count = 0;
};

}  // namespace

std::vector<std::vector<Parity>> sign_conditions(const Cube& cube, int size) {
    const int m = cube.of.m, placed = size / 2;
    std::vector<std::vector<Parity>> conditions(m);

    // Number the unknown signs, with those between unplaced classes last.
    std::array<Mask, max_classes> support{};
    int number[max_classes][max_classes], count = 1;
    std::array<int, max_classes + 1> first;
    for (int a = 0; a < m; ++a)
        for (int b = 0; b < m; ++b) {
            support[a] |= Mask(cube.of.quotient[a][b] == 1) << b;
            const bool known = a == b || std::max(a, b) < placed;
            if (known) number[a][b] = a == b || cube.rows[2 * a] >> (2 * b + 1) & 1 ? 0 : -1;
        }
    for (const bool to_placed : {true, false}) {
        for (int a = placed; a < m; ++a) {
            if (to_placed) first[a] = count;
            for (int b = to_placed ? 0 : placed; b < (to_placed ? placed : a); ++b)
                if (support[a] >> b & 1) number[a][b] = number[b][a] = count++;
        }
        if (to_placed) first[m] = count;
    }

    Echelon all;
    for (int a = 0; a < m; ++a)
        for (int b = 0; b < a; ++b) {
            const Mask shared = support[a] & support[b];
            Equation equation = {Mask(std::popcount(shared) / 2 % 2)};
            for (Mask rest = std::popcount(shared) % 2 ? 0 : shared; rest; rest &= rest - 1)
                for (const int row : {a, b})
                    if (const int i = number[row][std::countr_zero(rest)]; i >= 0)
                        equation[i / 64] ^= bit(i % 64);
            equation[0] |= std::popcount(shared) % 2;
            all.add(equation);
        }
    if (all.with_top(0)) {
        conditions[placed].push_back({0, true});
        return conditions;
    }

    // Those that lack the last signs speak of columns. For each class, eliminate all the others.
    for (int c = placed; c < m; ++c) {
        const int own = first[c + 1] - first[c];
        Echelon reduced;
        for (int top = 1; top < first[m]; ++top) {
            if (!all.with_top(top)) continue;
            // The class's own signs move to the low end, above the right-hand side.
            const Equation& equation = *all.with_top(top);
            Equation moved = {equation[0] & 1};
            for (int word = 0; word <= top / 64; ++word) moved[word + 1] = equation[word];
            moved[1] &= ~Mask{1};
            for (int j = 0, i = first[c]; j < own; ++j, ++i) {
                const Mask present = equation[i / 64] >> i % 64 & 1;
                moved[0] |= present << (1 + j);
                moved[1 + i / 64] ^= present << i % 64;
            }
            reduced.add(moved);
        }
        // Each condition ends as early as it can, so that it refutes short columns. Reduced in
        // full, they are the same for classes that are alike, which then share their lists.
        for (int top = 1; top <= own; ++top) {
            if (!reduced.with_top(top)) continue;
            Mask terms = (*reduced.with_top(top))[0], mask = 0;
            for (int i = top - 1; i > 0; --i)
                if (terms >> i & 1 && reduced.with_top(i)) terms ^= (*reduced.with_top(i))[0];
            Mask rest = support[c];
            for (int i = 1; i <= top; ++i, rest &= rest - 1)
                mask |= (terms >> i & 1) << (2 * std::countr_zero(rest) + 1);
            conditions[c].push_back({mask, (terms & 1) != 0});
        }
    }
    return conditions;
}

}  // namespace ddgsat::cubes
