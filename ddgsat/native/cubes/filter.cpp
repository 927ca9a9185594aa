#include "filter.hpp"

#include <algorithm>
#include <cstring>

// The loader picks the clone that suits the processor. Both add in the same order, so they give
// the same bits.
#if defined(__x86_64__) && defined(__GLIBC__)
#define VECTOR_CLONES __attribute__((target_clones("avx2", "default")))
#else
#define VECTOR_CLONES
#endif

namespace ddgsat::cubes {

namespace {

using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));

__attribute__((always_inline)) inline double dot(const double* a, const double* b, int length) {
    Lanes sum = {}, left, right;
    for (int i = 0; i < length; i += lanes) {
        std::memcpy(&left, a + i, sizeof left);
        std::memcpy(&right, b + i, sizeof right);
        sum += left * right;
    }
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

// One factorisation's step at one vertex, for the columns of one class.
struct Step {
    Step(const Cube& cube, int x, int c, int which)
        : side(which),
          row(cube.pivots[x][which].row.data()),
          length(cube.pivots[x][which].length),
          in_basis(cube.pivots[x][which].in_basis),
          reciprocal(cube.pivots[x][which].reciprocal),
          limit(cube.pivots[x][which].limit),
          entries{cube.entry(which, cube.classes[x / cube.of.n], c, 0),
                  cube.entry(which, cube.classes[x / cube.of.n], c, 1)} {}

    // Bit a of the result says whether the column may have a as its new bit.
    __attribute__((always_inline)) unsigned test(const Column& column) {
        const double known = dot(row, column.row[side], length);
        unsigned allowed = 0;
        for (int a = 0; a < 2; ++a) {
            coordinates[a] = (entries[a] - known) * reciprocal;
            residuals[a] = column.residual[side] - coordinates[a] * coordinates[a];
            allowed |= unsigned((residuals[a] > 0) & (residuals[a] < limit)) << a;
        }
        return allowed;
    }

    // Bring a copy of the column that was last tested up to date.
    __attribute__((always_inline)) void apply(int a, Column& column, ColumnList& out) const {
        if (!in_basis) return;
        double* longer = out.allocate(padded(length + 1));
        for (int i = 0; i < length; i += lanes)
            std::memcpy(longer + i, column.row[side] + i, sizeof(Lanes));
        if (length % lanes == 0) std::memset(longer + length, 0, sizeof(Lanes));
        longer[length] = coordinates[a];
        column.row[side] = longer;
        column.residual[side] = residuals[a];
    }

    const int side;
    const double* const row;
    const int length;
    const bool in_basis;
    const double reciprocal, limit, entries[2];
    double coordinates[2] = {}, residuals[2] = {};
};

}  // namespace

void ColumnList::grow() {
    const std::size_t size = std::size_t{256} << std::min<std::size_t>(next_block, 7);
    if (next_block == blocks.size()) blocks.emplace_back(new double[size]);
    free = blocks[next_block++].get();
    end = free + size;
}

VECTOR_CLONES
void filter(const Cube& cube, int x, int c, Forced forced, std::span<const Column> columns,
            ColumnList& out) {
    const int n = cube.of.n, d = cube.classes[x / n], seen = x % n;
    const Mask in_class = below(x) & ~below(x - seen);
    const int most_ones = cube.of.quotient[c][d];
    const int most_zeros = n - (c == d) - most_ones;
    const unsigned free_bits = (~forced.ones >> x & 1) | (~forced.zeros >> x & 1) << 1;
    const Mask ones = forced.ones & below(x), zeros = forced.zeros & below(x);

    // The factorisation nearer to its rank rejects more, so it goes first.
    const auto room = [&](int side) { return cube.of.ranks[side] - cube.pivots[x][side].length; };
    const int tighter = room(1) < room(0);
    Step first(cube, x, c, tighter), second(cube, x, c, 1 - tighter);

    for (const Column& column : columns) {
        if ((column.mask & zeros) | (~column.mask & ones)) continue;
        const int met = std::popcount(column.mask & in_class);
        unsigned allowed = free_bits & ((seen - met < most_zeros) | (met < most_ones) << 1);
        if (!(allowed &= first.test(column)) || !(allowed &= second.test(column))) continue;
        for (int a = 0; a < 2; ++a) {
            if (!(allowed >> a & 1)) continue;
            Column& child = out.columns.emplace_back(column);
            child.mask |= Mask(a) << x;
            first.apply(a, child, out);
            second.apply(a, child, out);
        }
    }
}

// Each byte of sums[j] counts one bit position, so eight additions count a whole mask.
VECTOR_CLONES
std::array<int, max_vertices> coverage(std::span<const Column> columns) {
    constexpr std::size_t byte_limit = 255;
    std::array<int, max_vertices> counts{};
    for (std::size_t start = 0; start < columns.size(); start += byte_limit) {
        std::array<Mask, 8> sums{};
        for (const Column& column :
             columns.subspan(start, std::min(byte_limit, columns.size() - start)))
            for (int j = 0; j < 8; ++j) sums[j] += column.mask >> j & 0x0101010101010101;
        for (int i = 0; i < 8; ++i)
            for (int j = 0; j < 8; ++j) counts[8 * i + j] += int(sums[j] >> 8 * i & 255);
    }
    return counts;
}

}  // namespace ddgsat::cubes
