#include "lists.hpp"

#include <algorithm>

namespace ddgsat::cubes {

namespace {

constexpr std::size_t batch = 64;
constexpr std::size_t stored_limit = 1 << 20;  // columns of all classes and lengths: about 300 MB

}  // namespace

Lists::Lists(const Cube& given) : cube(given), levels(given.of.m) {
    for (int c = 0; c < cube.of.m; ++c) {
        Level& first = levels[c].emplace_back();
        first.whole = true;
        if (Column column; cube.first_column(c, column)) first.list.columns.push_back(column);
    }
}

void Lists::restrict(int c, const std::vector<Parity>& conditions) {
    for (const Parity& parity : conditions) {
        const std::size_t length = std::bit_width(parity.mask);
        if (levels[c].size() <= length) levels[c].resize(length + 1);
        levels[c][length].parity = parity;
        if (length == 0 && parity.odd) levels[c][0].list.clear();
    }
}

std::optional<std::span<const Column>> Lists::columns(int c, int size, std::size_t most) {
    std::vector<Level>& mine = levels[c];
    if (int(mine.size()) <= size) mine.resize(size + 1);
    while (valid[c] < size) {
        Level& stale = mine[++valid[c]];
        stored -= stale.list.columns.size();
        stale.list.clear();
        stale.used = 0;
        stale.whole = false;
    }
    // Go down to the longest columns that wait to be extended, and carry a batch of them up.
    const Level& last = mine[size];
    for (int length = size; !last.whole && last.list.columns.size() <= most;) {
        Level& level = mine[length];
        const Level& shorter = mine[length - 1];
        const std::size_t count = std::min(batch, shorter.list.columns.size() - level.used);
        if (count == 0 && !shorter.whole) {
            --length;
            continue;
        }
        if (count) {
            if (stored > stored_limit) return std::nullopt;
            std::vector<Column>& made = level.list.columns;
            const std::size_t before = made.size();
            filter(cube, length - 1, c, {},
                   std::span(shorter.list.columns).subspan(level.used, count), level.list);
            if (const Parity parity = level.parity; parity.mask) {
                const auto breaks = [&](const Column& column) {
                    return std::popcount(column.mask & parity.mask) % 2 != parity.odd;
                };
                made.erase(std::remove_if(made.begin() + before, made.end(), breaks), made.end());
            }
            stored += made.size() - before;
            level.used += count;
            work += count + 2;
        }
        level.whole = shorter.whole && level.used == shorter.list.columns.size();
        length = std::min(length + 1, size);
    }
    if (last.list.columns.size() > most) return std::nullopt;
    return last.list.columns;
}

int Lists::first_empty(int c) const {
    int size = 0;
    while (!levels[c][size].whole || !levels[c][size].list.columns.empty()) ++size;
    return size;
}

}  // namespace ddgsat::cubes
