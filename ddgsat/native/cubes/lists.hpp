// The columns of every unplaced class, for every prefix of the cube, made on demand.
//
// Sibling cubes share all but their last vertices, so they share most of this work. And to learn
// that a class has some column, only a few need to be made.

#pragma once

#include <algorithm>
#include <optional>

#include "filter.hpp"
#include "signs.hpp"

namespace ddgsat::cubes {

class Lists {
   public:
    explicit Lists(const Cube& given);

    // Keep only the columns of class c that meet these conditions. Call this before columns().
    void restrict(int c, const std::vector<Parity>& conditions);

    // Vertex x has been replaced.
    void forget_from(int x) {
        for (int c = 0; c < cube.of.m; ++c) valid[c] = std::min(valid[c], x);
    }

    // All columns of class c for the first `size` vertices. Nothing if there are more than
    // `most`, or if the shorter columns on the way would take too much memory.
    std::optional<std::span<const Column>> columns(int c, int size, std::size_t most);

    // The shortest prefix that has been found to leave class c without columns.
    int first_empty(int c) const;

    std::uint64_t work = 0;  // columns filtered, here and by those who share this count

   private:
    struct Level {
        ColumnList list;
        std::size_t used = 0;  // how many columns of the level before have been extended
        bool whole = false;
        Parity parity{0, false};  // a condition that ends at this level's last vertex
    };

    const Cube& cube;
    std::vector<std::vector<Level>> levels;  // by class, then by the number of vertices
    std::array<int, max_classes> valid{};    // levels past this one are stale
    std::size_t stored = 0;
};

}  // namespace ddgsat::cubes
