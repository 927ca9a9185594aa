#include "filter.hpp"

namespace ddgsat::cubes {

namespace {

#define INLINE __attribute__((always_inline)) inline

// A column may have bit a next if bit i of allowed[a] is set, where it has i of `in_class`.
struct Degrees {
    Mask in_class, allowed[2];
};

template <int table_count>
INLINE Column* filter_by(const Pivot& pivot, Pair offset, Mask own, Degrees degrees,
                         std::span<const Column> columns, Column* __restrict out) {
    const Pair step = pivot.own, kept = pivot.kept, lowest = pivot.lowest, highest = pivot.highest;
    for (const Column& column : columns) {
        const Mask mask = column.mask;
        const Pair residual = column.residual;
        Pair apart = offset;
        for (int t = 0; t < (table_count ? table_count : pivot.table_count); ++t)
            apart += pivot.tables[t][mask >> 4 * t & 15];
        const Pair joined = apart + step, squares[2] = {apart * apart, joined * joined};
        const int met = std::popcount(mask & degrees.in_class);
        for (int a = 0; a < 2; ++a) {
            out->mask = a ? mask | own : mask;
            out->residual = residual - squares[a] * kept;
            out += within(residual - squares[a], lowest, highest) & degrees.allowed[a] >> met;
        }
    }
    return out;
}

}  // namespace

Forced select(Forced forced, std::span<const Column> columns, ColumnList& out) {
    Column *const first = out.spare(columns.size()), *next = first;
    const Mask decided = forced.ones | forced.zeros;
    for (const Column& column : columns) {
        *next = column;
        next += (column.mask & decided) == forced.ones;
    }
    out.end_at(next);
    Forced shared{~Mask{0}, ~Mask{0}};
    for (const Column& column : std::span(first, next))
        shared = {shared.ones & column.mask, shared.zeros & ~column.mask};
    return shared;
}

VECTOR_CLONES
void filter(const Cube& cube, int x, int c, Forced forced, std::span<const Column> columns,
            ColumnList& out) {
    const int n = cube.of.n, d = cube.classes[cube.position[x]], seen = x - cube.position[x] * n;
    const int most_ones = cube.of.quotient[c][d], most_zeros = n - (c == d) - most_ones;
    const Degrees degrees{below(x) & ~below(x - seen),
                          {forced.ones >> x & 1 ? 0 : ~below(std::max(0, seen - most_zeros + 1)),
                           forced.zeros >> x & 1 ? 0 : below(most_ones)}};
    Column* next = out.spare(2 * columns.size());
    if (seen == n - 1) {
        for (const Column& column : columns) {
            const int met = std::popcount(column.mask & degrees.in_class);
            next->mask = column.mask | Mask(met < most_ones) << x;
            next->residual = column.residual;
            next += (met < most_ones ? degrees.allowed[1] : degrees.allowed[0]) >> met & 1;
        }
        return out.end_at(next);
    }
    const Pivot& pivot = cube.pivots[x];
    const Pair offset = cube.offset(x, c);
    switch (pivot.table_count) {
#define UNROLLED(count) \
    case count: return out.end_at(filter_by<count>(pivot, offset, bit(x), degrees, columns, next));
        UNROLLED(2)
        UNROLLED(3) UNROLLED(4) UNROLLED(5) UNROLLED(6) UNROLLED(7)
#undef UNROLLED
            default
            : return out.end_at(filter_by<0>(pivot, offset, bit(x), degrees, columns, next));
    }
}

// Each byte of sums[j] counts one bit position, so eight additions count a whole mask.
VECTOR_CLONES
void count_coverage(std::span<const Column> columns, int size, Coverage& counts) {
    constexpr std::size_t byte_limit = 255;
    counts.fill(0);
    for (std::size_t start = 0; start < columns.size(); start += byte_limit) {
        using Four = Mask __attribute__((vector_size(32)));
        Four low = {}, high = {};
        for (const Column& column :
             columns.subspan(start, std::min(byte_limit, columns.size() - start))) {
            const Four shifted = (Four{} + column.mask) >> Four{0, 1, 2, 3};
            low += shifted & 0x0101010101010101;
            high += shifted >> 4 & 0x0101010101010101;
        }
        for (int i = 0; i < size; i += 8, low >>= 8, high >>= 8)
            for (int j = 0; j < 4; ++j) {
                counts[i + j] += int(low[j] & 255);
                counts[i + 4 + j] += int(high[j] & 255);
            }
    }
}

}  // namespace ddgsat::cubes
