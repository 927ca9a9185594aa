#include "look_ahead.hpp"

#include "pair_counts.hpp"

namespace ddgsat::cubes {

namespace {

// We count no further: so many columns of one class nearly always serve every need.
constexpr std::size_t plenty = 100;

}  // namespace

bool LookAhead::passes(int size) {
    const int placed = size / cube.of.n, count = cube.of.m - placed;
    refuted_prefix = size;
    found.clear();
    for (int i = 0; i < count; ++i) {
        const int c = cube.classes[placed + (killer + i) % count];
        const auto columns = lists.columns(c, size, plenty);
        if (!columns) continue;
        found.push_back(*columns);
        if (serves_vertices(size, c, *columns)) continue;
        if (columns->empty()) refuted_prefix = lists.first_empty(c);
        killer = (killer + i) % count;
        return false;
    }
    if (size && !PairCounts(cube, size - 1).hold(size)) return false;
    // At full rank the pairs cost more than they refute.
    return int(found.size()) < count || cube.has_full_rank(size) || serves_pairs(size);
}

// Each placed vertex needs R neighbours and n − R non-neighbours in class c.
bool LookAhead::serves_vertices(int size, int c, std::span<const Column> columns) const {
    if (columns.empty()) return false;
    Coverage met;
    count_coverage(columns, size, met);
    const int n = cube.of.n, total = int(columns.size());
    const int most = cube.columns_are_distinct(size) ? n : 1;
    for (int x = 0; x < size; ++x) {
        const int degree = cube.of.quotient[cube.classes[cube.position[x]]][c];
        if (met[x] < std::min(degree, most) || total - met[x] < std::min(n - degree, most))
            return false;
    }
    return true;
}

// For two placed vertices, k and λ say how many unplaced ones meet both, just one, and neither.
bool LookAhead::serves_pairs(int size) {
    const Case& of = cube.of;
    int total = 0;
    for (const auto& columns : found) total += int(columns.size());
    const int words = (total + 63) / 64;
    meeting.assign(size * words, 0);
    std::array<int, max_vertices> met{}, needs;
    int place = 0;
    for (const auto& columns : found)
        for (const Column& column : columns) {
            for (Mask mask = column.mask; mask; mask &= mask - 1) {
                meeting[std::countr_zero(mask) * words + place / 64] |= bit(place % 64);
                ++met[std::countr_zero(mask)];
            }
            ++place;
        }

    const int unplaced = of.m * of.n - size, most = cube.columns_are_distinct(size) ? unplaced : 1;
    const auto short_of = [&](int need, int have) {
        return need < 0 || have < std::min(need, most);
    };
    for (int x = 0; x < size; ++x) {
        const Mask row = cube.rows[x] & below(size);
        needs[x] = of.k - std::popcount(row);
        for (int y = 0; y < x; ++y) {
            const int lambda = cube.position[x] == cube.position[y] ? of.lambda1 : of.lambda2;
            const int need = lambda - std::popcount(row & cube.rows[y]);
            int both = 0;
            for (int word = 0; word < words; ++word)
                both += std::popcount(meeting[x * words + word] & meeting[y * words + word]);
            if (short_of(need, both) || short_of(needs[x] - need, met[x] - both) ||
                short_of(needs[y] - need, met[y] - both) ||
                short_of(unplaced - needs[x] - needs[y] + need, total - met[x] - met[y] + both))
                return false;
        }
    }
    return true;
}

}  // namespace ddgsat::cubes
