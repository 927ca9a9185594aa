// The candidates for all unknown rows at once, by meeting in the middle.
//
// The unknown part of a row has a given sum, sum of squares and inner product with each known row.
// A random linear combination of those is a sum of one term for each entry, and the terms are the
// same for all rows. So one table of the first entries, by that sum, serves them all, and each row
// looks up its last entries in it. A collision could add a candidate, but never lose one.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "../bits.hpp"
#include "quotient.hpp"

namespace ddgsat::quotient {
namespace {

constexpr int halves_per_work = 8, rows_per_work = 3;
constexpr double largest_table = 1 << 19;

struct Half {
    std::uint64_t sum;
    std::uint32_t entries;  // the last one in the lowest bits
    int mixed;              // Σ r·(n − r), which is the same for all whole rows, and only grows
};

// How many of the unknown columns go into the table.
int table_length(const Problem& problem, int unknown_rows) {
    const double values = problem.n + 1;
    double table = 1, rest = unknown_rows;
    for (int i = 0; i < unknown_rows; ++i) rest *= values;
    int length = 0;
    for (; length < unknown_rows && table * values < rest; rest /= values, table *= values)
        ++length;
    return length;
}

class Halves {
   public:
    Halves(const Problem& given, const Partial& start)
        : problem(given),
          partial(start),
          width(std::bit_width(unsigned(given.n))),
          middle(start.known + table_length(given, given.m - start.known)) {
        for (int j = 0; j < problem.m; ++j) {
            linear[j] = factor(-1);
            for (int a = 0; a < partial.known; ++a) linear[j] += factor(a) * partial.entries[a][j];
        }
        PerClass<Range> any;
        any.fill({0, problem.n});
        int mixed = 0;
        for (int i = partial.known; i < problem.m; ++i) mixed = std::max(mixed, wanted(i).mixed);
        const std::vector<Half>& halves = list(partial.known, middle, any, mixed);
        shift = 64 - std::bit_width(halves.size() + 1);
        starts.resize((std::size_t{1} << (64 - shift)) + 2);
        for (const Half& half : halves) ++starts[(half.sum >> shift) + 2];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        table.resize(halves.size());
        for (const Half& half : halves) table[starts[(half.sum >> shift) + 1]++] = half;
    }

    // False if there are more than `limit`.
    bool add_rows(const GramBounds& bounds, int i, std::size_t limit, std::vector<Row>& rows) {
        const auto [low, high] = bounds.diagonal(i);
        std::vector<std::array<Row, 2>> allowed(problem.n + 1, {filled(1), filled(0)});
        PerClass<Range> any;
        any.fill({problem.n, 0});
        for (int loops = low; loops <= high; loops += problem.n % 2 + 1) {
            allowed[loops] = {filled(0), filled(unknown)};
            for (int j = partial.known; j < problem.m; ++j) {
                Range range = j == i ? Range{loops, loops} : bounds.entry(i, loops, j);
                if (range.empty()) range = {1, 0};
                allowed[loops][0][j] = std::uint8_t(range.low);
                allowed[loops][1][j] = std::uint8_t(range.high);
                any[j] = {std::min(any[j].low, range.low), std::max(any[j].high, range.high)};
            }
        }
        const Half whole = wanted(i);
        Row row = partial.entries[i];
        for (const Half& last : list(middle, problem.m, any, whole.mixed)) {
            const std::uint64_t sum = whole.sum - last.sum, bucket = sum >> shift;
            if (starts[bucket] == starts[bucket + 1]) continue;
            write(last, middle, problem.m, row);
            for (std::uint32_t at = starts[bucket]; at < starts[bucket + 1]; ++at) {
                if (table[at].sum != sum) continue;
                write(table[at], partial.known, middle, row);
                const auto& [least, most] = allowed[row[i]];
                std::uint8_t outside = 0;
                for (int j = 0; j < max_classes; ++j)
                    outside |= (row[j] < least[j]) | (row[j] > most[j]);
                if (!outside) rows.push_back(row);
                ++met;
            }
            if (rows.size() > limit) return false;
        }
        return true;
    }

    std::int64_t work() const { return made / halves_per_work + met / rows_per_work; }

   private:
    // Of the inner product with known row a; −1 stands for the sum, and −2 for the squares.
    static std::uint64_t factor(int a) { return scramble(a + 2); }

    static Row filled(std::uint8_t value) {
        Row row;
        row.fill(value);
        return row;
    }

    std::uint64_t term(int j, int r) const { return r * linear[j] + r * r * factor(-2); }

    // What the unknown part of row i must have.
    Half wanted(int i) const {
        const int squares = problem.rho_squared + problem.product;
        Half whole{problem.k * factor(-1) + squares * factor(-2), 0,
                   problem.n * problem.k - squares};
        for (int a = 0; a < partial.known; ++a) {
            const int r = partial.entries[i][a];
            whole.sum += problem.product * factor(a) - term(a, r);
            whole.mixed -= r * (problem.n - r);
        }
        return whole;
    }

    const std::vector<Half>& list(int first, int last, const PerClass<Range>& ranges, int mixed) {
        shorter.assign(1, {});
        for (int j = first; j < last; ++j) {
            longer.resize(shorter.size() * (problem.n + 1));
            Half* next = longer.data();
            for (int r = ranges[j].low; r <= ranges[j].high; ++r) {
                const Half more{term(j, r), std::uint32_t(r), r * (problem.n - r)};
                for (const Half& half : shorter) {
                    *next = {half.sum + more.sum, half.entries << width | more.entries,
                             half.mixed + more.mixed};
                    next += half.mixed + more.mixed <= mixed;
                }
            }
            longer.resize(next - longer.data());
            std::swap(shorter, longer);
        }
        made += shorter.size();
        return shorter;
    }

    void write(const Half& half, int first, int last, Row& row) const {
        std::uint32_t entries = half.entries;
        for (int j = last - 1; j >= first; --j, entries >>= width)
            row[j] = std::uint8_t(entries & below(width));
    }

    const Problem& problem;
    const Partial& partial;
    const int width, middle;
    PerClass<std::uint64_t> linear;
    std::vector<Half> table, shorter, longer;
    std::vector<std::uint32_t> starts;
    int shift;
    std::int64_t made = 0, met = 0;
};

}  // namespace

std::vector<Candidates> list_all_rows(const Problem& problem, const Partial& partial,
                                      const GramBounds& bounds, std::int64_t budget,
                                      std::int64_t& work) {
    const int unknown_rows = problem.m - partial.known,
              length = table_length(problem, unknown_rows);
    double table = 1;
    for (int i = 0; i < std::max(length, unknown_rows - length); ++i) table *= problem.n + 1;
    if (table > largest_table || 2 * table > double(budget) * halves_per_work) return {};
    Halves halves(problem, partial);
    std::vector<Candidates> all;
    const std::size_t limit =
        std::min<std::int64_t>(budget * rows_per_work, largest_table) / unknown_rows;
    for (int i = partial.known; i < problem.m; ++i) {
        all.push_back({i, {}});
        if (halves.add_rows(bounds, i, 2 * limit, all.back().rows)) continue;
        all.clear();
        break;
    }
    work += halves.work();
    return all;
}

}  // namespace ddgsat::quotient
