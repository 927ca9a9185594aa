#include "labelling.hpp"

#include <algorithm>

namespace ddgsat::cubes {

namespace {

std::uint64_t scramble(std::uint64_t value) {
    value = (value + 1) * 0x9e3779b97f4a7c15;
    return (value ^ value >> 29) * 0xd6e8feb86659fd93;
}

}  // namespace

std::vector<std::vector<int>> invariant_cells(const std::vector<Mask>& rows, int n) {
    const int size = int(rows.size());
    // A pair's kind: its adjacency, whether it shares a class, and its common neighbours by class.
    std::vector<std::uint64_t> kinds(size * size);
    for (int x = 0; x < size; ++x)
        for (int y = 0; y < x; ++y) {
            std::uint64_t kind = 2 * (rows[x] >> y & 1) + (x / n == y / n);
            for (Mask common = rows[x] & rows[y]; common; common >>= n)
                if (common & below(n)) kind += scramble(std::popcount(common & below(n)));
            kinds[x * size + y] = kinds[y * size + x] = kind;
        }
    std::vector<std::pair<std::uint64_t, int>> colours(size), next(size);
    for (int round = 0; round < 2; ++round, colours.swap(next))
        for (int x = 0; x < size; ++x) {
            next[x] = {colours[x].first, x};
            for (int y = 0; y < size; ++y)
                next[x].first += scramble(kinds[x * size + y] ^ colours[y].first) >> 7;
        }
    std::ranges::sort(colours);
    std::vector<std::vector<int>> cells;
    for (int i = 0; i < size; ++i) {
        if (i == 0 || colours[i].first != colours[i - 1].first) cells.emplace_back();
        cells.back().push_back(colours[i].second);
    }
    return cells;
}

std::vector<std::vector<int>> earlier_neighbours(const std::vector<Mask>& rows) {
    std::vector<std::vector<int>> neighbours(rows.size());
    for (int x = 0; x < int(rows.size()); ++x) {
        neighbours[x].reserve(x + 1);
        for (Mask mask = rows[x] & below(x); mask; mask &= mask - 1)
            neighbours[x].push_back(std::countr_zero(mask));
    }
    return neighbours;
}

std::vector<Mask> relabelled(const std::vector<Mask>& rows, const std::vector<int>& order) {
    std::vector<Mask> result(order.size());
    for (std::size_t i = 0; i < order.size(); ++i)
        for (std::size_t j = 0; j < order.size(); ++j)
            result[i] |= (rows[order[i]] >> order[j] & 1) << j;
    return result;
}

}  // namespace ddgsat::cubes
