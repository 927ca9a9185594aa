// The bookkeeping around a call of nauty on a cube, which in Python would cost more than the call.

#pragma once

#include "cube.hpp"

namespace ddgsat::cubes {

// The vertices in cells that every isomorphism keeps, in an order that it keeps. Cubes are regular
// on each class, so without this nauty's refinement would have nothing to start from.
std::vector<std::vector<int>> invariant_cells(const std::vector<Mask>& rows, int n);

// For each vertex, its earlier neighbours.
std::vector<std::vector<int>> earlier_neighbours(const std::vector<Mask>& rows);

// The rows of the graph whose vertex i is order[i].
std::vector<Mask> relabelled(const std::vector<Mask>& rows, const std::vector<int>& order);

}  // namespace ddgsat::cubes
