// The column filter: the innermost loop of the Gram search. It takes columns of the first x
// vertices and gives each its bit for vertex x, in the ways that the degrees and both Gram
// matrices allow. The cost is one or two dot products a column.

#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "cube.hpp"

namespace ddgsat::cubes {

// Columns, and the storage for those of their rows that differ from their parents'.
class ColumnList {
   public:
    std::vector<Column> columns;

    void clear() {
        columns.clear();
        next_block = 0;
        free = end = nullptr;
    }

    // Room for a row. It stays in place until clear().
    double* allocate(int length) {
        if (end - free < length) grow();
        return std::exchange(free, free + length);
    }

   private:
    void grow();

    std::vector<std::unique_ptr<double[]>> blocks;
    std::size_t next_block = 0;
    double* free = nullptr;
    double* end = nullptr;
};

// Placed vertices that a column must meet, and those that it must avoid.
struct Forced {
    Mask ones = 0, zeros = 0;
};

// Append to `out` the extensions to vertex x of `columns`, which are of class c.
void filter(const Cube& cube, int x, int c, Forced forced, std::span<const Column> columns,
            ColumnList& out);

// How many of the columns meet each vertex.
std::array<int, max_vertices> coverage(std::span<const Column> columns);

}  // namespace ddgsat::cubes
